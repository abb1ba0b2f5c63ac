"""Fixtures that start one real site for the tests that inject faults."""

import pytest

from solver.search import warm_up
from tests.browser.live_site import running_site
from tests.servers.api_client import FINAL_STATUSES, ApiClient, never_optimal_problem
from tests.servers.services import wait_for


@pytest.fixture(scope="session")
def kernel():
    """Compile the kernel first, so that no test waits for a worker to compile it."""
    warm_up()


@pytest.fixture(scope="session")
def site(kernel, tmp_path_factory):
    """A running site that treats a worker as dead after 6 s without a heartbeat.

    Every test must leave the site working and its queue empty.
    """
    variables = {"TIMETABLE_HEARTBEAT_SECONDS": "1", "TIMETABLE_SOLVER_THREADS": "1"}
    with running_site(tmp_path_factory.mktemp("faults"), "--no-sample", **variables) as site:
        # The site answers before its workers do, and a fault must find them running.
        wait_for(lambda: len(site.database.query("SELECT id FROM planning_worker")) == 2)
        yield site


@pytest.fixture(scope="session")
def api(site):
    return ApiClient(site)


@pytest.fixture
def term(api):
    """The id of a term whose solves run until stopped. Unfinished runs are stopped afterwards."""
    term = api.add_term(never_optimal_problem())
    yield term
    status, runs = api.send("GET", f"terms/{term}/runs/")
    for run in runs["results"] if status == 200 else ():
        if run["status"] not in FINAL_STATUSES:
            api.stop(run["id"])
