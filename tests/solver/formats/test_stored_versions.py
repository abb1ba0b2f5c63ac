"""The JSON files that each version left in tests/stored still open and score the same."""

import json
from pathlib import Path

import pytest

from solver.formats import read_problem, read_solution
from solver.rules import check

VERSIONS = sorted(Path(__file__).parents[2].glob("stored/*/"))


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_a_stored_problem_and_timetable_open_and_score_as_they_did(folder):
    problem = read_problem("problem.json", (folder / "problem.json").read_bytes())
    timetable = read_solution(problem, "timetable.json", (folder / "timetable.json").read_bytes())

    report = check(problem, timetable)

    figures = {"unplaced": len(report.unplaced), "hard": report.hard, "soft": report.soft}
    assert figures == json.loads((folder / "figures.json").read_text())
