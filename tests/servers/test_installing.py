"""The package as pip installs it, run from an empty folder far from the checkout."""

import shutil
import site as python_site
import subprocess
import sys
import venv
from pathlib import Path
from urllib.request import urlopen

import pytest
from numba.core.caching import UserProvidedCacheLocator

from solver.kernel import jit
from tests.browser.live import ROOT, installation
from tests.servers.office import Office
from tests.servers.services import only_embedded, wait_for
from tests.web.faculty import small_faculty

pytestmark = only_embedded
OFFLINE = ("--quiet", "--no-index", "--no-build-isolation", "--disable-pip-version-check")


def pip(*words):
    done = subprocess.run([sys.executable, "-m", "pip", *words], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def wheel(folder):
    pip("wheel", *OFFLINE, "--no-deps", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout.")
    return f"git+{ROOT.as_uri()}"


def install(source, home):
    """Into a new environment that borrows this one's libraries. Returns its site-packages."""
    venv.create(home, symlinks=True)
    packages = next(home.glob("lib/*/site-packages"))
    (packages / "borrowed.pth").write_text("\n".join(python_site.getsitepackages()))
    pip("--python", home / "bin/python", "install", *OFFLINE, "--no-compile", source)
    return packages


def lend_kernel(packages, cache):
    """Numba files what it compiles by the path of the source, so it would compile it all again."""
    here, there = (
        UserProvidedCacheLocator.get_suitable_cache_subpath(root / "solver/kernel/jit.py")
        for root in (ROOT, packages)
    )
    shutil.copytree(jit.cache_folder() / here, cache / jit.cache_folder().name / there)


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] in ("", "Z")


@pytest.mark.parametrize("source", [wheel, git])
def test_the_timetable_command_runs_the_whole_product(source, kernel, tmp_path):
    packages = install(source(tmp_path), tmp_path / "environment")
    lend_kernel(packages, tmp_path / "cache")
    with installation(tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "cache")) as site:
        for name in ("TIMETABLE_DATA_DIR", "DJANGO_SETTINGS_MODULE", "PYTHONPATH"):
            site.environment.pop(name, None)
        site.command = [tmp_path / "environment/bin/timetable"]
        site.working_folder = tmp_path / "empty"
        site.working_folder.mkdir()

        site.serve("--port=0", "--no-sample")

        office = Office(site)
        assert office.outcome(office.submit(office.add_term(small_faculty())))["unplaced"] == 0
        assert b"Sign in" in urlopen(f"{site.url}/accounts/sign-in/").read()
        style = urlopen(f"{site.url}/static/planning/week.css").read()
        assert style == Path(packages, "timetable_web/static/planning/week.css").read_bytes()
        assert (site.working_folder / "data/timetable.sqlite3").exists()

        workers = site.workers().values()
        site.process.kill()
        assert len(workers) == 2 and wait_for(lambda: all(map(has_ended, workers)))
