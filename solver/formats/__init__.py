"""Reads and writes problems and timetables in every supported file format."""

from solver.formats.curriculum_based import FORMULATIONS
from solver.formats.dispatch import (
    SUFFIXES,
    import_file,
    read_problem,
    read_solution,
    write_solution,
)
from solver.formats.imported import Imported
from solver.formats.json_format import (
    problem_from_json,
    problem_to_json,
    rule_from_json,
    rule_to_json,
    timetable_from_json,
    timetable_to_json,
)

__all__ = [
    "FORMULATIONS",
    "SUFFIXES",
    "Imported",
    "import_file",
    "problem_from_json",
    "problem_to_json",
    "read_problem",
    "read_solution",
    "rule_from_json",
    "rule_to_json",
    "timetable_from_json",
    "timetable_to_json",
    "write_solution",
]
