"""Somebody who uses a running site through its API."""

import json
from dataclasses import replace
from itertools import product
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from solver.formats import problem_to_json
from solver.generators import sample_faculty
from solver.model import Owner, Unavailability
from tests.servers.services import wait_for

OVER = ("finished", "cancelled", "failed")


def never_perfect():
    """The sample, with a wish that cannot be met, so that a solve lasts until it is stopped."""
    sample = sample_faculty()
    week = frozenset(product(range(len(sample.grid.days)), range(len(sample.grid.periods))))
    reluctant = Unavailability(Owner.PROFESSOR, "solberg", week, weight=1)
    return replace(sample, unavailabilities=(*sample.unavailabilities, reluctant))


class Office:
    def __init__(self, site, token=None):
        self.site, self.token = site, token
        if not token:
            self.token = self.post("token/", username="admin", password=site.password)["token"]

    def send(self, method, route, body=None, kind="application/json"):
        """Returns the status and the answer."""
        headers = {"Content-Type": kind}
        if self.token:
            headers["Authorization"] = f"Token {self.token}"
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        request = Request(f"{self.site.url}/api/v1/{route}", data, headers, method=method)
        try:
            with urlopen(request, timeout=120) as answer:
                return answer.status, json.loads(answer.read() or "null")
        except HTTPError as error:
            return error.code, error.read().decode()

    def ask(self, *request):
        status, answer = self.send(*request)
        assert status < 300, (status, answer, self.site.output)
        return answer

    def get(self, route):
        return self.ask("GET", route)

    def post(self, route, **body):
        return self.ask("POST", route, body)

    def upload(self, route, name, content):
        heading = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        form = heading.encode() + content + b"\r\n--cut--"
        return self.ask("POST", route, form, "multipart/form-data; boundary=cut")

    def add_term(self, problem):
        content = json.dumps(problem_to_json(problem)).encode()
        return self.upload("imports/", "term.json", content)["term"]

    def submit(self, term, seconds=600, **options):
        return self.post(f"terms/{term}/runs/", seconds=seconds, **options)["id"]

    def run(self, run):
        return self.get(f"runs/{run}/")

    def under_way(self, term, **options):
        """Returns the run once it has saved a timetable in which everything fits."""
        run = self.submit(term, **options)
        wait_for(lambda: self.run(run)["unplaced"] == self.run(run)["hard"] == 0)
        return run

    def outcome(self, run):
        wait_for(lambda: self.run(run)["status"] in OVER)
        return self.run(run)

    def stop(self, run):
        self.post(f"runs/{run}/stop/")
        return self.outcome(run)

    def islands(self, run, column):
        sql = f"SELECT {column} FROM planning_island WHERE run_id = {run} ORDER BY number"
        return [value for (value,) in self.site.database.query(sql)]

    def drafts(self, term):
        return self.get(f"terms/{term}/drafts/")["count"]
