"""A grid's long pauses and day offsets."""

from dataclasses import replace

import pytest

from solver.model import InputError
from tests.solver.lunch_grid import FRIDAY, MONDAY, PLAIN_GRID, REAL_GRID


def test_monday_is_three_days_after_friday_only_with_day_offsets():
    assert PLAIN_GRID.days_from(FRIDAY, MONDAY) == 1
    assert (REAL_GRID.days_from(FRIDAY, MONDAY), REAL_GRID.days_from(MONDAY, FRIDAY)) == (3, -3)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"long_pauses": frozenset([3])}, "must lie between two periods"),
        ({"long_pauses": frozenset([-1])}, "must lie between two periods"),
        ({"long_pauses": frozenset([0])}, "starts as soon as it ends, at 11:00"),
        ({"day_offsets": (0, 1)}, "there are 3 days and 2 offsets"),
        ({"day_offsets": (1, 2, 3)}, "must begin with 0"),
        ({"day_offsets": (0, 2, 2)}, "rise from day to day"),
        ({"day_offsets": (0, 1, 10**9)}, "from 0 to 732"),
    ],
)
def test_impossible_pauses_and_offsets_are_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        replace(PLAIN_GRID, **changes)
