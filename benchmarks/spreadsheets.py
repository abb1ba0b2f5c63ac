"""Time a generated university's way out of one term and into an empty one, as a workbook,
and a bulk edit of all its lectures.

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
def timed(what: str) -> Iterator[None]:
    """On SQLite, a transaction holds the only write lock from its first query on."""
    start, locked = time.process_time(), []

    def note(execute: Any, *query: Any) -> Any:
        result = execute(*query)
        if connection.in_atomic_block:
            locked.append(time.process_time())
        return result

    with connection.execute_wrapper(note):
        yield
    end = time.process_time()
    print(
        f"{what}: {end - start:.1f} s of processor time, {end - min([*locked, end]):.1f} s locked"
    )


def measure(lectures: int) -> None:
    from timetable_web.accounts.models import User
    from timetable_web.sheets.exporter import export_sheets
    from timetable_web.sheets.importer import import_sheets
    from timetable_web.terms.problems import create_term
    from timetable_web.terms.record_types import RECORD_TYPES
    from timetable_web.terms.writes.batch import change_together

    problem, _ = university(lectures, seed=1)
    print(f"{len(problem.lectures):,} lectures, {len(problem.students):,} students")
    user = User.objects.create_superuser("admin")
    source, target = create_term(problem), create_term(Problem(grid=problem.grid))
    with timed("Export"):
        workbook = export_sheets(source, user, None, "xlsx")
    for what in ("Import", "The same import again"):
        with timed(what):
            outcome = import_sheets(target, user, "university.xlsx", workbook)
        if not outcome.stored:
            sys.exit(str(outcome.faults[:5]))
    entity = RECORD_TYPES["lectures"]
    with timed("Bulk edit"):
        records = entity.prefetched(entity.editable(user, target))
        changes = {"tags": ["evening"], "professors": [problem.professors[0].code]}
        change_together(entity, target, records, changes, user=user)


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
