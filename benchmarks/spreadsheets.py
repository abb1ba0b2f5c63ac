"""Time a generated university's way out of one term and into an empty one, as a workbook.

python -m benchmarks.spreadsheets [LECTURES]
"""

import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.management import call_command

from benchmarks.generators import university
from solver.model import Problem


@contextmanager
def timed(what: str) -> Iterator[None]:
    start = time.process_time()
    yield
    print(f"{what}: {time.process_time() - start:.1f} s of processor time")


def measure(lectures: int) -> None:
    from timetable_web.accounts.models import User
    from timetable_web.sheets.exporting import export_sheets
    from timetable_web.sheets.importing import import_sheets
    from timetable_web.terms.problems import create_term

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
