import numpy as np
import pytest

from solver.search.temperature import Temperatures

MEASURED = Temperatures(hot=16, cold=0.25, last=0.1)


def cooling_that_freezes_below_one(steps):
    temperatures = np.geomspace(MEASURED.hot, MEASURED.cold, steps).tolist()
    return [(heat, 500 if heat >= 0.99 else 100) for heat in temperatures]


def test_the_cold_end_rises_to_where_a_sketch_froze():
    narrowed = MEASURED.narrowed(cooling_that_freezes_below_one(steps=25))
    assert narrowed == pytest.approx((16, 1, 0.1))


@pytest.mark.parametrize("steps", [0, 2, 3])
def test_a_sketch_of_a_few_steps_changes_nothing(steps):
    assert MEASURED.narrowed(cooling_that_freezes_below_one(steps)) == MEASURED
