"""Times the check before solving, picking a lecture up, and a draft's pages.

    python -m benchmarks.planning_pages [--lectures 2000]

Requests go through the whole Django stack, in this process, to a throw-away SQLite database.
"""

import argparse
import os
from collections.abc import Callable
from functools import partial
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

import django

from benchmarks.generators import university

SAMPLES = 9


def milliseconds(action: Callable[[], object]) -> float:
    started = perf_counter()
    action()
    return 1000 * (perf_counter() - started)


def report(what: str, times: list[float]) -> None:
    print(f"{what:<46}{median(times):>8.0f}{max(times):>8.0f}")


def measure(size: int) -> None:
    from django.core.management import call_command
    from django.test import Client

    from timetable_web.accounts.models import User
    from timetable_web.planning.drafts.creation import copy_draft, create_draft
    from timetable_web.planning.drafts.placement_json import write_moves
    from timetable_web.terms.problems import create_term
    from timetable_web.terms.writes.transaction import term_transaction

    call_command("migrate", verbosity=0)
    problem, timetable = university(size, 1)
    term = create_term(problem)
    draft = create_draft(term, timetable, name="Benchmark")
    copy_draft(draft)
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_superuser("benchmark"))
    base, lectures = draft.get_absolute_url(), Random(0).sample(problem.lectures, SAMPLES)

    def get(url: str, **query: str) -> float:
        def request() -> None:
            if (status := client.get(url, query).status_code) != 200:
                raise SystemExit(f"{url} answered {status}.")

        return milliseconds(request)

    def after_new_data(url: str) -> float:
        with term_transaction(term):
            pass
        return get(url)

    def edit(lecture: str) -> float:
        draft.refresh_from_db()
        form = {"version": draft.version, "move": write_moves({lecture: None})}
        return milliseconds(partial(client.post, f"{base}edit/", form, follow=True))

    print(f"{len(problem.lectures):,} lectures, {len(problem.students):,} students")
    print(f"{'milliseconds':<46}{'median':>8}{'worst':>8}")
    check = f"/terms/{term.pk}/timetables/check/"
    report("check before solving, data just changed", [after_new_data(check) for _ in range(3)])
    report("week, data just changed", [after_new_data(base) for _ in range(3)])
    report("pick a lecture up", [get(f"{base}places/", lecture=one.code) for one in lectures])
    report("swaps, chains and rooms", [get(f"{base}advice/", lecture=one.code) for one in lectures])
    report("save an edit and show the week", [edit(one.code) for one in lectures])
    for kind in ("groups", "professors", "rooms", "students"):
        records = getattr(problem, kind)[:SAMPLES]
        report(f"week of {kind}", [get(base, kind=kind, code=one.code) for one in records])
    for page in ("rules", "summary", "unplaced", "compare"):
        report(page, [get(f"{base}{page}/") for _ in range(SAMPLES)])
    report("timetables", [get(f"/terms/{term.pk}/timetables/") for _ in range(SAMPLES)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectures", type=int, default=2000)
    size = parser.parse_args().lectures
    with TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            TIMETABLE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="timetable_web.settings"
        )
        django.setup()
        measure(size)


if __name__ == "__main__":
    main()
