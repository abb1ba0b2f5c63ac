"""All that a problem's file holds."""

from dataclasses import dataclass

from solver.model import Problem, Timetable


@dataclass(frozen=True)
class Imported:
    """`notes` say, in sentences, what was in the file but is not in the problem.

    `hour_names` are what it calls its periods, where it gives names in place of clock times.
    """

    problem: Problem
    timetable: Timetable | None = None
    notes: tuple[str, ...] = ()
    hour_names: tuple[str, ...] = ()
