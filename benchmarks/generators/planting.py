"""What the generators share."""

from itertools import product
from random import Random
from typing import NamedTuple

from solver.model import Grid, Owner, Period, Problem, Slot, Timetable, Unavailability


class Planted(NamedTuple):
    """The timetable meets every required rule. It makes no effort about wishes."""

    problem: Problem
    timetable: Timetable


def periods(first: int, number: int, minutes: int, pause: int = 0) -> tuple[Period, ...]:
    starts = (first + n * (minutes + pause) for n in range(number))
    return tuple(Period(start, start + minutes) for start in starts)


def slots_of(grid: Grid) -> list[Slot]:
    return list(product(range(len(grid.days)), range(len(grid.periods))))


def shares(total: int, parts: int) -> list[int]:
    """Whole numbers that add up to `total` and differ by at most one."""
    return [total // parts + (n < total % parts) for n in range(parts)]


def absence(
    professor: str, busy: set[Slot], grid: Grid, share: float, random: Random
) -> Unavailability:
    """Closes a share of the periods that the planted timetable leaves a professor free."""
    free = [slot for slot in slots_of(grid) if slot not in busy]
    closed = random.sample(free, round(share * len(free)))
    return Unavailability(Owner.PROFESSOR, professor, frozenset(closed))
