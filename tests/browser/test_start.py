"""The start command: its first run, stopping it, and a port that is in use."""

import os
import signal
from urllib.request import urlopen

import pytest

from tests.browser.live_site import running_site


def test_the_first_start_brings_the_sample_and_ctrl_c_leaves_nothing_running(tmp_path):
    with running_site(tmp_path) as site:
        assert urlopen(f"{site.url}/healthz").status == 200
        assert 'Sign in as "admin"' in site.output and site.password not in site.output
        assert "fictional" in site.shell("print(Run.objects.get().term)")
        workers = site.workers().values()

        site.process.send_signal(signal.SIGINT)

        assert site.process.wait(60) == 0
    assert len(workers) == 2
    for worker in workers:
        with pytest.raises(ProcessLookupError):
            os.kill(worker, 0)


def test_a_port_in_use_is_named(site):
    port = site.url.rsplit(":", 1)[1]

    second = site.run("start", "--port", port)

    assert second.returncode == 1 and f"Cannot use port {port}" in second.stderr
