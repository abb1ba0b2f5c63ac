import pytest

from solver.model import InputError
from solver.papers.deluge import plan_levels, run_deluge
from solver.rules import NoGaps
from solver.search import Settings
from tests.solver.papers.helpers import places, thread_for
from tests.solver.search.small import lecture, problem

DAY = problem(*(lecture(code, group="CS1") for code in "AB"), periods=9, rules=(NoGaps(weight=1),))


def with_a_gap_of(periods, **settings):
    thread = thread_for(DAY, iterations=20_000, algorithm="deluge", **settings)
    thread.set_objective(hard=1e9, move=0, soft=1)
    thread.load(places((0, 0), (periods + 1, 0)))
    return thread


def test_the_cost_roams_up_to_the_level_and_never_rises_above_it():
    thread, costs = with_a_gap_of(1), set()
    thread.state.objective.level = 3.5
    for _ in range(200):
        thread.anneal_chunk(0.0)
        costs.add(thread.state.score.soft)

    assert costs == {0, 1, 2, 3}


def test_gains_are_still_accepted_above_the_level():
    thread = with_a_gap_of(7)

    run_deluge(thread, [(0, -1), (1, -1)])

    assert thread.rank.soft == 0


def test_the_level_falls_from_the_first_cost_to_the_expected_one():
    assert plan_levels(with_a_gap_of(7, expected_cost=2)) == ((0, 7), (0.99, 2), (1, 0))


def test_hill_climbing_gives_an_estimate_and_leaves_the_first_timetable_as_it_was():
    thread = with_a_gap_of(7)

    assert [level for _, level in plan_levels(thread)] == [7, 0, 0]
    assert thread.state.score.soft == 7


@pytest.mark.parametrize(
    ("algorithm", "cost", "cause"),
    [("anneal", 5, "Only the algorithm 'deluge'"), ("deluge", -1, "0 or more")],
)
def test_an_expected_cost_that_makes_no_sense_is_refused(algorithm, cost, cause):
    with pytest.raises(InputError, match=cause):
        Settings(algorithm=algorithm, expected_cost=cost)
