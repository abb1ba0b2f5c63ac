"""Times a generated university's export to a workbook, its import, and a bulk edit of all lectures.

python -m benchmarks.spreadsheets [LECTURES]
"""

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import django
from django.core.management import call_command
from django.db import connection

from benchmarks.generators import university
from solver.model import Problem


@contextmanager
def timed(label: str) -> Iterator[None]:
    """Print the block's processor time, and how much of it was spent holding the write lock.

    On SQLite, a transaction holds the only write lock from its first query onwards.
    """
    start, locked_query_times = time.process_time(), []

    def record_query(execute: Any, *query: Any) -> Any:
        result = execute(*query)
        if connection.in_atomic_block:
            locked_query_times.append(time.process_time())
        return result

    with connection.execute_wrapper(record_query):
        yield
    end = time.process_time()
    print(
        f"{label}: {end - start:.1f} s of processor time, "
        f"{end - min([*locked_query_times, end]):.1f} s locked"
    )


def measure(lecture_count: int) -> None:
    from timetable_web.accounts.models import User
    from timetable_web.sheets.exporter import export_sheets
    from timetable_web.sheets.importer import import_sheets
    from timetable_web.terms.problems import create_term
    from timetable_web.terms.record_types import RECORD_TYPES
    from timetable_web.terms.writes.batch import change_together

    problem, _ = university(lecture_count, seed=1)
    print(f"{len(problem.lectures):,} lectures, {len(problem.students):,} students")
    user = User.objects.create_superuser("admin")
    source, target = create_term(problem), create_term(Problem(grid=problem.grid))
    with timed("Export"):
        workbook = export_sheets(source, user, None, "xlsx")
    for label in ("Import", "The same import again"):
        with timed(label):
            outcome = import_sheets(target, user, "university.xlsx", workbook)
        if not outcome.stored:
            sys.exit(str(outcome.errors[:5]))
    record_type = RECORD_TYPES["lectures"]
    with timed("Bulk edit"):
        records = record_type.with_related(record_type.editable(user, target))
        changes = {"tags": ["evening"], "professors": [problem.professors[0].code]}
        change_together(record_type, target, records, changes, user=user)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {
            "DJANGO_SETTINGS_MODULE": "timetable_web.settings",
            "TIMETABLE_DATA_DIR": folder,
            "DATABASE_URL": "",
        }
        django.setup()
        call_command("migrate", verbosity=0)
        measure(int(sys.argv[1]) if sys.argv[1:] else 2_000)
