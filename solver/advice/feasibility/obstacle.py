"""A reason, known without searching, that a problem has no complete timetable."""

from dataclasses import dataclass

from solver.model import Rule


@dataclass(frozen=True, slots=True)
class Obstacle:
    """`records` holds the kind and code of each record to look at, as in Problem.by_code."""

    sentence: str
    records: tuple[tuple[str, str], ...]
    rules: tuple[Rule, ...] = ()
