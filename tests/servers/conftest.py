import pytest

from solver.search import warm_up
from tests.browser.live import running_site
from tests.servers.office import OVER, Office, never_perfect
from tests.servers.services import wait_for


@pytest.fixture(scope="session")
def kernel():
    """So that no test waits for a worker to compile it."""
    warm_up()


@pytest.fixture(scope="session")
def site(kernel, tmp_path_factory):
    """Takes a worker for dead after 6 s. Every test leaves it working, and its queue empty."""
    hasty = {"TIMETABLE_HEARTBEAT_SECONDS": "1", "TIMETABLE_SOLVER_THREADS": "1"}
    with running_site(tmp_path_factory.mktemp("faults"), "--no-sample", **hasty) as site:
        # The site answers before its workers do, and a fault must find them running.
        wait_for(lambda: len(site.database.query("SELECT id FROM planning_worker")) == 2)
        yield site


@pytest.fixture(scope="session")
def office(site):
    return Office(site)


@pytest.fixture
def term(office):
    term = office.add_term(never_perfect())
    yield term
    status, runs = office.send("GET", f"terms/{term}/runs/")
    for run in runs["results"] if status == 200 else ():
        if run["status"] not in OVER:
            office.stop(run["id"])
