"""A grid with a lunch pause and a weekend: Thursday, Friday and Monday, at 10, 11, 14 and 15."""

from dataclasses import replace

from solver.model import Grid, Period

THURSDAY, FRIDAY, MONDAY = range(3)
PLAIN_GRID = Grid(
    ("Thursday", "Friday", "Monday"),
    tuple(Period(hour * 60, (hour + 1) * 60) for hour in (10, 11, 14, 15)),
)
REAL_GRID = replace(PLAIN_GRID, long_pauses=frozenset([1]), day_offsets=(0, 1, 4))
