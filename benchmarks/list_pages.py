"""Times the list, form and grid pages of a large term, served by one real web process.

python -m benchmarks.list_pages [--lectures 2000]
"""

import argparse
from collections.abc import Iterator
from statistics import median
from time import perf_counter
from typing import Any
from urllib.request import Request, urlopen

from benchmarks.generators import university
from benchmarks.local_site import HOST, temporary_installation, web_process

SAMPLES = 7


def page_urls(term: Any, user: Any) -> Iterator[str]:
    from timetable_web.terms.record_types import RECORD_TYPES

    yield term.get_absolute_url()
    for record_type in RECORD_TYPES.values():
        yield record_type.url("list", term)
    lectures_url = RECORD_TYPES["lectures"].url("list", term)
    yield f"{lectures_url}?sort=-name&page=20"
    yield f"{lectures_url}?q=a+1"
    yield f"{RECORD_TYPES['students'].url('list', term)}?q=a+1"
    yield f"{term.get_absolute_url()}choices/students/?q=12"
    for slug, page in (("courses", "edit"), ("rules", "edit"), ("professors", "availability")):
        yield RECORD_TYPES[slug].url(page, term, RECORD_TYPES[slug].visible(user, term).first())


def time_request(request: Request) -> float:
    started = perf_counter()
    with urlopen(request) as response:
        response.read()
    if response.url != request.full_url:
        raise SystemExit(f"{request.full_url} led to {response.url}.")
    return 1000 * (perf_counter() - started)


def measure(lecture_count: int) -> None:
    from django.test import Client

    from timetable_web.accounts.models import User
    from timetable_web.planning.drafts.creation import create_draft
    from timetable_web.terms.problems import create_term

    problem, timetable = university(lecture_count, 1)
    term = create_term(problem)
    draft = create_draft(term, timetable, name="Benchmark")
    user, client = User.objects.create_superuser("benchmark"), Client()
    client.force_login(user)
    headers = {"Cookie": f"sessionid={client.session.session_key}"}

    print(f"{len(problem.lectures):,} lectures, {len(problem.students):,} students")
    print(f"{'milliseconds':<48}{'first':>8}{'median':>8}")
    with web_process() as port:
        time_request(Request(f"http://{HOST}:{port}/healthz"))
        for page in (*page_urls(term, user), draft.get_absolute_url()):
            request = Request(f"http://{HOST}:{port}{page}", headers=headers)
            times = [time_request(request) for _ in range(SAMPLES)]
            print(f"{page:<48}{times[0]:>8.0f}{median(times):>8.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectures", type=int, default=2000)
    lecture_count = parser.parse_args().lectures
    with temporary_installation():
        measure(lecture_count)


if __name__ == "__main__":
    main()
