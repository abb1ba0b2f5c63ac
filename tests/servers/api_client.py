"""An API client for a running site, and a problem whose solve runs until it is stopped."""

import json
from dataclasses import replace
from itertools import product
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from solver.formats import problem_to_json
from solver.generators import sample_faculty
from solver.model import Owner, Unavailability
from tests.servers.services import wait_for

FINAL_STATUSES = ("finished", "cancelled", "failed")


def never_optimal_problem():
    """The sample, with a wish that cannot be met, so that a solve lasts until it is stopped."""
    sample = sample_faculty()
    week = frozenset(product(range(len(sample.grid.days)), range(len(sample.grid.periods))))
    unmeetable_wish = Unavailability(Owner.PROFESSOR, "solberg", week, weight=1)
    return replace(sample, unavailabilities=(*sample.unavailabilities, unmeetable_wish))


class ApiClient:
    def __init__(self, site, token=None):
        self.site, self.token = site, token
        if not token:
            self.token = self.post("token/", username="admin", password=site.password)["token"]

    def send(self, method, route, body=None, content_type="application/json"):
        """Send a request, and return the response's status and body."""
        headers = {"Content-Type": content_type}
        if self.token:
            headers["Authorization"] = f"Token {self.token}"
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        request = Request(f"{self.site.url}/api/v1/{route}", data, headers, method=method)
        try:
            with urlopen(request, timeout=120) as response:
                return response.status, json.loads(response.read() or "null")
        except HTTPError as error:
            return error.code, error.read().decode()

    def request(self, *arguments):
        """Send a request that must succeed, and return the response's body."""
        status, body = self.send(*arguments)
        assert status < 300, (status, body, self.site.output)
        return body

    def get(self, route):
        return self.request("GET", route)

    def post(self, route, **body):
        return self.request("POST", route, body)

    def upload(self, route, name, content):
        heading = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        form = heading.encode() + content + b"\r\n--cut--"
        return self.request("POST", route, form, "multipart/form-data; boundary=cut")

    def add_term(self, problem):
        content = json.dumps(problem_to_json(problem)).encode()
        return self.upload("imports/", "term.json", content)["term"]

    def submit(self, term_id, seconds=600, **options):
        return self.post(f"terms/{term_id}/runs/", seconds=seconds, **options)["id"]

    def get_run(self, run_id):
        return self.get(f"runs/{run_id}/")

    def start_feasible_run(self, term_id, **options):
        """Submit a run, and return its id once it has saved a complete, feasible timetable."""
        run_id = self.submit(term_id, **options)
        wait_for(lambda: self.get_run(run_id)["unplaced"] == self.get_run(run_id)["hard"] == 0)
        return run_id

    def wait_for_result(self, run_id):
        wait_for(lambda: self.get_run(run_id)["status"] in FINAL_STATUSES)
        return self.get_run(run_id)

    def stop(self, run_id):
        self.post(f"runs/{run_id}/stop/")
        return self.wait_for_result(run_id)

    def island_values(self, run_id, column):
        sql = f"SELECT {column} FROM planning_island WHERE run_id = {run_id} ORDER BY number"
        return [value for (value,) in self.site.database.query(sql)]

    def count_drafts(self, term_id):
        return self.get(f"terms/{term_id}/drafts/")["count"]
