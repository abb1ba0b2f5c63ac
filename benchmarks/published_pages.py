"""How many published pages one web process serves in a second, over HTTP on loopback.

    python -m benchmarks.published_pages [--lectures 2000] [--seconds 5]

The term has two releases. The pages are the weeks of all its professors, groups and rooms.
"""

import argparse
from dataclasses import replace
from http.client import HTTPConnection
from itertools import cycle
from time import perf_counter
from urllib.parse import quote

from benchmarks.generators import university
from benchmarks.local_site import HOST, temporary_installation, web_process
from solver.model import Timetable

Request = tuple[str, dict[str, str]]
KINDS = ("professors", "groups", "rooms")


def publish_twice(lecture_count: int) -> tuple[int, list[str], str]:
    """Publish two releases. Return the term's id, its timetables' paths and a viewer's cookie."""
    from django.test import Client

    from timetable_web.accounts.models import User
    from timetable_web.planning.drafts.creation import create_draft
    from timetable_web.publishing.models import Audience, Visibility
    from timetable_web.publishing.releases import publish
    from timetable_web.terms.problems import create_term

    problem, timetable = university(lecture_count, 1)
    term = create_term(problem)
    moved = {
        code: replace(timetable[code], day=0) for code in list(timetable)[:: lecture_count // 10]
    }
    for placements in ({**timetable, **moved}, timetable):
        publish(create_draft(term, Timetable(placements), name="Benchmark"), confirm=True)
    Audience.objects.create(term=term, visibility=Visibility.PUBLIC)
    client = Client()
    client.force_login(User.objects.create_user("viewer"))
    subjects = [f"{kind}/{quote(code)}" for kind in KINDS for code in problem.by_code[kind]]
    return term.pk, subjects, f"sessionid={client.cookies['sessionid'].value}; csrftoken={'a' * 32}"


def fetch(connection: HTTPConnection, request: Request, expected: int = 200) -> str:
    """Send the request, check its status, and return the ETag."""
    connection.request("GET", request[0], headers=request[1])
    response = connection.getresponse()
    response.read()
    if response.status != expected:
        raise SystemExit(f"{request[0]} answered {response.status}.")
    return response.headers["ETag"]


def measure(port: int, label: str, requests: list[Request], seconds: float) -> None:
    connection = HTTPConnection(HOST, port)

    def rate(repeated: list[Request], expected: int) -> float:
        started, count = perf_counter(), 0
        for request in cycle(repeated):
            fetch(connection, request, expected)
            count += 1
            if perf_counter() - started > seconds:
                break
        return count / (perf_counter() - started)

    started = perf_counter()
    conditional_requests = [
        (path, headers | {"If-None-Match": fetch(connection, (path, headers))})
        for path, headers in requests
    ]
    first_rate = len(requests) / (perf_counter() - started)
    print(
        f"{label:<28}{first_rate:>12.0f}"
        f"{rate(requests, 200):>12.0f}{rate(conditional_requests, 304):>12.0f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectures", type=int, default=2000)
    parser.add_argument("--seconds", type=float, default=5)
    options = parser.parse_args()
    with temporary_installation():
        term_id, subjects, cookie = publish_twice(options.lectures)
        with web_process() as port:
            fetch(HTTPConnection(HOST, port), (f"/published/{term_id}/{subjects[0]}/", {}))
            print(f"{options.lectures:,} lectures, {len(subjects):,} timetables")
            print(f"{'requests a second':<28}{'first time':>12}{'again':>12}{'304':>12}")
            for label, path, headers in (
                ("usual week, public", f"/published/{term_id}/%s/", {}),
                ("dated week, signed in", f"/published/{term_id}/%s/?week=now", {"Cookie": cookie}),
                ("calendar feed", "/calendars/public/%s.ics", {}),
            ):
                measure(
                    port,
                    label,
                    [(path % subject, headers) for subject in subjects],
                    options.seconds,
                )


if __name__ == "__main__":
    main()
