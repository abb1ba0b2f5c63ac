"""Cross-checks with the real FET program and a few of its example files, if they are installed."""

import shutil

import pytest

from benchmarks.fet.fet_cl import EXAMPLES, run_fet
from solver.formats import import_file, read_problem, read_solution, write_solution
from solver.rules import check
from solver.search import Settings, solve
from tests.solver.formats.fet_files import FET

pytestmark = pytest.mark.skipif(
    not (shutil.which("fet-cl") and EXAMPLES.is_dir()), reason="Needs the packages fet and fet-data"
)
FET_TIMEOUT_SECONDS = 60
FILES = [
    "Sudan/Khartoum-2010-02-13.fet",
    "India/Chennai/Anna-University/timetable_July_Nov_09_9.fet",
    "Iran/Sharif-University/Sharif.fet",
]


@pytest.mark.parametrize("name", ["", *FILES])
def test_fet_and_the_solver_accept_each_others_timetables(name):
    source = (EXAMPLES / "FET-5-official" / name).read_bytes() if name else FET.encode()
    problem = read_problem("a.fet", source)
    ours = solve(problem, Settings(iterations=20_000_000, hard_only=True)).timetable

    _, reopened = run_fet(
        write_solution(problem, ours, source=source).encode(), FET_TIMEOUT_SECONDS
    )
    _, theirs = run_fet(source, FET_TIMEOUT_SECONDS)

    starts = {code: (placement.day, placement.period) for code, placement in ours.items()}
    locked = import_file("b.fet", reopened).timetable
    assert {code: (placement.day, placement.period) for code, placement in locked.items()} == starts
    assert check(problem, read_solution(problem, "c.fet", theirs)).complete
