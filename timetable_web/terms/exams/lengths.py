"""Rounds the lengths of exams up from minutes to periods."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product

from solver.model import Grid, Scope
from solver.rules import StartingTimes


def longest_exam(grid: Grid) -> int:
    """The most minutes that periods in a row add up to, with no long pause between them."""
    lengths = range(1, len(grid.periods) + 1)
    return max(
        _minutes(grid, start, length) for length in lengths for start in _starts(grid, length, 0)
    )


def periods_for(grid: Grid, minutes: int) -> int:
    """The fewest periods in a row that last this long, which must be within `longest_exam`."""
    return next(
        length for length in range(1, len(grid.periods) + 1) if _starts(grid, length, minutes)
    )


def starting_rules(grid: Grid, minutes: Mapping[str, int]) -> Iterator[StartingTimes]:
    """Where periods differ in length, keep each course's exam out of those that are too short."""
    courses_by_starts = defaultdict(list)
    for course, duration in minutes.items():
        length = periods_for(grid, duration)
        if (starts := _starts(grid, length, duration)) != _starts(grid, length, 0):
            courses_by_starts[starts].append(course)
    for starts, courses in courses_by_starts.items():
        times = tuple(product(range(len(grid.days)), starts))
        yield StartingTimes(times=times, scope=Scope(courses=tuple(courses)))


def _starts(grid: Grid, length: int, minutes: int) -> tuple[int, ...]:
    """The periods from which `length` periods last at least `minutes` without a long pause."""
    possible = range(len(grid.periods) - length + 1)
    return tuple(
        start
        for start in possible
        if grid.long_pause_within(range(start, start + length)) is None
        and _minutes(grid, start, length) >= minutes
    )


def _minutes(grid: Grid, start: int, length: int) -> int:
    return sum(period.end - period.start for period in grid.periods[start : start + length])
