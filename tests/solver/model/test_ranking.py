from typing import NamedTuple

from solver.model.ranking import Ranking


class Score(NamedTuple):
    unplaced: int = 0
    hard: int = 0
    moved: int | None = None
    retimed: int | None = None
    soft: float = 0


FEWEST_MOVES = Score(moved=4, retimed=2, soft=30)
FEWEST_RETIMED = Score(moved=7, retimed=1, soft=30)
CHEAPEST = Score(moved=6, retimed=4, soft=10)
CANDIDATES = CHEAPEST, FEWEST_RETIMED, FEWEST_MOVES


def test_each_figure_outranks_all_that_follow_it():
    best_first = [
        Score(soft=99),
        Score(moved=1, soft=9),
        Score(moved=1, retimed=1),
        Score(moved=2),
        Score(hard=9),
        Score(unplaced=1),
    ]

    assert sorted([*best_first[3:], *best_first[:3]], key=Ranking().rank) == best_first


def test_keeping_times_puts_changes_of_time_before_moves():
    assert Ranking().best(CANDIDATES) == FEWEST_MOVES
    assert Ranking(keep_times=True).best(CANDIDATES) == FEWEST_RETIMED


def test_extra_moves_are_an_allowance_on_both_counts():
    assert Ranking().best(CANDIDATES, extra_moves=1) == FEWEST_MOVES
    assert Ranking().best(CANDIDATES, extra_moves=2) == CHEAPEST
    assert Ranking().best([FEWEST_MOVES, Score(moved=5, retimed=5)], extra_moves=2) == FEWEST_MOVES


def test_extra_moves_that_gain_nothing_lose():
    assert Ranking().best([FEWEST_RETIMED, FEWEST_MOVES], extra_moves=5) == FEWEST_MOVES
