"""The result of importing a problem file."""

from dataclasses import dataclass

from solver.model import Problem, Timetable


@dataclass(frozen=True)
class Imported:
    """A problem read from a file, with the timetable that the file held, if any.

    `notes` are sentences that say what was in the file but is not in the problem. `hour_names` are
    the file's names for its periods, if it gives names instead of clock times.
    """

    problem: Problem
    timetable: Timetable | None = None
    notes: tuple[str, ...] = ()
    hour_names: tuple[str, ...] = ()
