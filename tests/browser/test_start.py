import os
import signal
import subprocess
from urllib.request import urlopen

import pytest

from tests.browser.live import MANAGE, running_site


def children(process):
    listing = subprocess.run(["pgrep", "-P", str(process.pid)], capture_output=True, text=True)
    return set(map(int, listing.stdout.split()))


def test_the_first_start_brings_the_sample_and_ctrl_c_leaves_nothing_running(tmp_path):
    with running_site(tmp_path) as site:
        assert urlopen(f"{site.url}/healthz").status == 200
        assert 'Sign in as "admin"' in site.output and site.password not in site.output
        assert "fictional" in site.shell("print(Run.objects.get().term)")
        workers = children(site.process)

        site.process.send_signal(signal.SIGINT)

        assert site.process.wait(60) == 0
    assert len(workers) == 2
    for worker in workers:
        with pytest.raises(ProcessLookupError):
            os.kill(worker, 0)


def test_a_port_in_use_is_named(site):
    port = site.url.rsplit(":", 1)[1]

    command = [*MANAGE, "start", "--port", port]
    second = subprocess.run(command, env=site.environment, capture_output=True, text=True)

    assert second.returncode == 1 and f"Cannot use port {port}" in second.stderr
