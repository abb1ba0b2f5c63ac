"""The generators' result type, and the helpers that they share."""

from itertools import product
from random import Random
from typing import NamedTuple

from solver.model import Grid, Owner, Period, Problem, Slot, Timetable, Unavailability


class PlantedProblem(NamedTuple):
    """A problem with a timetable that meets every required rule, but ignores the wishes."""

    problem: Problem
    timetable: Timetable


def make_periods(first_start: int, count: int, minutes: int, pause: int = 0) -> tuple[Period, ...]:
    starts = (first_start + index * (minutes + pause) for index in range(count))
    return tuple(Period(start, start + minutes) for start in starts)


def all_slots(grid: Grid) -> list[Slot]:
    return list(product(range(len(grid.days)), range(len(grid.periods))))


def split_evenly(total: int, parts: int) -> list[int]:
    """Split `total` into integers that differ by at most one."""
    return [total // parts + (index < total % parts) for index in range(parts)]


def random_unavailability(
    professor: str, busy: set[Slot], grid: Grid, share: float, random: Random
) -> Unavailability:
    """Make the professor unavailable in a share of the slots that are not `busy`."""
    free = [slot for slot in all_slots(grid) if slot not in busy]
    closed = random.sample(free, round(share * len(free)))
    return Unavailability(Owner.PROFESSOR, professor, frozenset(closed))
