"""Burke, Bykov, Newall and Petrovic, "A Time-Predefined Approach to Course Timetabling".

A move passes if it costs nothing more, or leaves the cost at or below a level. The level falls
from the first timetable's cost to the expected one, in the time given.
"""

from collections.abc import Sequence

import numpy as np

from solver.search.algorithm import Algorithm
from solver.search.annealing import QUENCH, is_perfect
from solver.search.pool import SearchPool
from solver.search.thread import SearchThread

IDLE_MOVES = 200  # For each lecture; after these without a gain, hill climbing has converged.
MAX_CLIMBING_TIME = 0.03  # Of the time.
TO_THE_ESTIMATE = 0.15  # Of the time.

Levels = Sequence[tuple[float, float]]  # Waypoints: a fraction of the time, and the level by then.


def hill_climb(thread: SearchThread, idle_moves: int, until: float) -> int:
    """Accept only moves that add no cost, and return the cost at which that stalls."""
    cost, gained = thread.state.score.soft, thread.iterations
    while thread.iterations - gained < idle_moves and thread.spent < until:
        thread.anneal_chunk(0.0)
        if thread.state.score.soft < cost:
            cost, gained = thread.state.score.soft, thread.iterations
    return cost


def plan_levels(thread: SearchThread) -> Levels:
    """Plan the level's fall. Hill climbing ends far above a deluge, so it is only a waypoint."""
    first, expected = thread.best, thread.shared.settings.expected_cost
    cost = first.rank.soft
    if expected is not None:
        return (0, cost), (1 - QUENCH, min(expected * thread.arrays.scale, cost)), (1, 0)
    until = thread.spent + MAX_CLIMBING_TIME * (1 - thread.spent)
    estimate = hill_climb(thread, IDLE_MOVES * thread.arrays.lectures, until)
    thread.load(first.assignment)
    return (0, cost), (TO_THE_ESTIMATE, estimate), (1, 0)


def run_deluge(thread: SearchThread, levels: Levels) -> list[tuple[int, float, int]]:
    """Lower the level; return the moves tried, the level and the cost after each chunk."""
    began, state, progress = thread.spent, thread.state, []
    fractions, heights = np.transpose(levels)
    while (spent := thread.spent) < 1 and not thread.has_reached(is_perfect):
        state.objective.level = float(np.interp((spent - began) / (1 - began), fractions, heights))
        thread.anneal_chunk(0.0)
        progress.append((thread.iterations, state.objective.level, state.score.soft))
    state.objective.level = 0.0
    return progress


def _improve(pool: SearchPool) -> None:
    pool.each(lambda thread: run_deluge(thread, plan_levels(thread)))


ALGORITHM = Algorithm(improve=_improve)
