"""Several people act on the same reports at once, on a running site."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.browser.live_site import installation
from tests.servers.api_client import ApiClient
from tests.web.faculty import small_faculty


@pytest.fixture
def api(tmp_path):
    with installation(tmp_path) as site:
        site.check_output("prepare")
        site.serve("web", "--port=0")
        yield ApiClient(site)


def test_each_of_several_overlapping_reports_is_undone_exactly_once(api):
    term = f"terms/{api.add_term(small_faculty())}/"
    ada = api.get(f"{term}professors/?code=ada")["results"][0]["id"]
    availability = f"{term}professors/{ada}/availability/"
    before = [{"day": 3, "period": 0, "weight": 5}]
    api.request("PUT", availability, {"unavailable": before})

    def file_report(period):
        slots = [{"day": 3, "period": 0}, {"day": 3, "period": period}]
        return api.post(f"{term}reports/", kind="professors", code="ada", slots=slots)["id"]

    def status_of(route):
        return api.send("POST", route, {"reply": "No."})[0]

    with ThreadPoolExecutor(6) as pool:
        routes = [
            f"{term}reports/{report}/{action}/"
            for report in list(pool.map(file_report, (1, 2, 3)))
            for action in ("withdraw", "decline")
        ]
        statuses = list(pool.map(status_of, routes))

    assert sorted(statuses) == [200, 200, 200, 409, 409, 409]
    assert api.get(availability)["unavailable"] == before
