import pytest

from solver.model import InputError
from solver.papers.deluge import flood, plan_levels
from solver.rules import NoGaps
from solver.search import Settings
from tests.solver.papers.helpers import places, walker_for
from tests.solver.search.small import lecture, problem

DAY = problem(*(lecture(code, group="CS1") for code in "AB"), periods=9, rules=(NoGaps(weight=1),))


def with_a_gap_of(periods, **settings):
    walker = walker_for(DAY, iterations=20_000, algorithm="deluge", **settings)
    walker.set_prices(hard=1e9, move=0, soft=1)
    walker.load(places((0, 0), (periods + 1, 0)))
    return walker


def test_the_cost_roams_up_to_the_level_and_never_rises_above_it():
    walker, costs = with_a_gap_of(1), set()
    walker.state.prices.level = 3.5
    for _ in range(200):
        walker.burst(0.0)
        costs.add(walker.state.score.soft)

    assert costs == {0, 1, 2, 3}


def test_gains_are_still_accepted_above_the_level():
    walker = with_a_gap_of(7)

    flood(walker, [(0, -1), (1, -1)])

    assert walker.rank.soft == 0


def test_the_level_falls_from_the_first_cost_to_the_expected_one():
    assert plan_levels(with_a_gap_of(7, expected_cost=2)) == ((0, 7), (0.99, 2), (1, 0))


def test_hill_climbing_gives_an_estimate_and_leaves_the_first_timetable_as_it_was():
    walker = with_a_gap_of(7)

    assert [level for _, level in plan_levels(walker)] == [7, 0, 0]
    assert walker.state.score.soft == 7


@pytest.mark.parametrize(
    ("algorithm", "cost", "cause"),
    [("anneal", 5, "Only the algorithm 'deluge'"), ("deluge", -1, "0 or more")],
)
def test_an_expected_cost_that_makes_no_sense_is_refused(algorithm, cost, cause):
    with pytest.raises(InputError, match=cause):
        Settings(algorithm=algorithm, expected_cost=cost)
