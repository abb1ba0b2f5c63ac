"""A reason, known without searching, that a problem has no complete timetable."""

from dataclasses import dataclass

from solver.model import Rule


@dataclass(frozen=True, slots=True)
class Obstacle:
    """A sentence that states the reason, with the records and rules that cause it.

    Each record is a kind and a code, as in `Problem.by_code`.
    """

    sentence: str
    records: tuple[tuple[str, str], ...]
    rules: tuple[Rule, ...] = ()
