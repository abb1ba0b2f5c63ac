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


def time_action(action: Callable[[], object]) -> float:
    started = perf_counter()
    action()
    return 1000 * (perf_counter() - started)


def print_times(label: str, times: list[float]) -> None:
    print(f"{label:<46}{median(times):>8.0f}{max(times):>8.0f}")


def measure(lecture_count: int) -> None:
    from django.core.management import call_command
    from django.test import Client

    from timetable_web.accounts.models import User
    from timetable_web.planning.drafts.creation import copy_draft, create_draft
    from timetable_web.planning.drafts.placement_json import write_moves
    from timetable_web.terms.problems import create_term
    from timetable_web.terms.writes.transaction import term_transaction

    call_command("migrate", verbosity=0)
    problem, timetable = university(lecture_count, 1)
    term = create_term(problem)
    draft = create_draft(term, timetable, name="Benchmark")
    copy_draft(draft)
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_superuser("benchmark"))
    draft_url, lectures = draft.get_absolute_url(), Random(0).sample(problem.lectures, SAMPLES)

    def time_get(url: str, **query: str) -> float:
        def request() -> None:
            if (status := client.get(url, query).status_code) != 200:
                raise SystemExit(f"{url} answered {status}.")

        return time_action(request)

    def time_after_data_change(url: str) -> float:
        with term_transaction(term):
            pass
        return time_get(url)

    def time_edit(lecture: str) -> float:
        draft.refresh_from_db()
        form = {"version": draft.version, "move": write_moves({lecture: None})}
        return time_action(partial(client.post, f"{draft_url}edit/", form, follow=True))

    print(f"{len(problem.lectures):,} lectures, {len(problem.students):,} students")
    print(f"{'milliseconds':<46}{'median':>8}{'worst':>8}")
    check_url = f"/terms/{term.pk}/timetables/check/"
    print_times(
        "check before solving, data just changed",
        [time_after_data_change(check_url) for _ in range(3)],
    )
    print_times("week, data just changed", [time_after_data_change(draft_url) for _ in range(3)])
    print_times(
        "pick a lecture up",
        [time_get(f"{draft_url}places/", lecture=lecture.code) for lecture in lectures],
    )
    print_times(
        "swaps, chains and rooms",
        [time_get(f"{draft_url}advice/", lecture=lecture.code) for lecture in lectures],
    )
    print_times("save an edit and show the week", [time_edit(lecture.code) for lecture in lectures])
    for kind in ("groups", "professors", "rooms", "students"):
        records = getattr(problem, kind)[:SAMPLES]
        print_times(
            f"week of {kind}",
            [time_get(draft_url, kind=kind, code=record.code) for record in records],
        )
    for page in ("rules", "summary", "unplaced", "compare"):
        print_times(page, [time_get(f"{draft_url}{page}/") for _ in range(SAMPLES)])
    print_times("timetables", [time_get(f"/terms/{term.pk}/timetables/") for _ in range(SAMPLES)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectures", type=int, default=2000)
    lecture_count = parser.parse_args().lectures
    with TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            TIMETABLE_DATA_DIR=folder, DJANGO_SETTINGS_MODULE="timetable_web.settings"
        )
        django.setup()
        measure(lecture_count)


if __name__ == "__main__":
    main()
