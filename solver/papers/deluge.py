"""Burke, Bykov, Newall and Petrovic, "A Time-Predefined Approach to Course Timetabling".

A move passes if it costs nothing more, or leaves the cost at or below a level. The level falls
from the first timetable's cost to the expected one, in the time given.
"""

from collections.abc import Sequence

import numpy as np

from solver.search.algorithm import Method
from solver.search.annealing import QUENCH, is_perfect
from solver.search.pool import Crew
from solver.search.thread import Walker

IDLE_MOVES = 200  # For each lecture; after these without a gain, hill climbing has converged.
MOST_CLIMBING = 0.03  # Of the time.
TO_THE_ESTIMATE = 0.15  # Of the time.

Levels = Sequence[tuple[float, float]]  # Corners: a fraction of the time, and the level by then.


def hill_climb(walker: Walker, idle_moves: int, until: float) -> int:
    """Return the cost that it gets stuck at."""
    cost, gained = walker.state.score.soft, walker.iterations
    while walker.iterations - gained < idle_moves and walker.spent < until:
        walker.burst(0.0)
        if walker.state.score.soft < cost:
            cost, gained = walker.state.score.soft, walker.iterations
    return cost


def plan_levels(walker: Walker) -> Levels:
    """Hill climbing ends far above what a deluge can reach, so its estimate is only a corner."""
    first, expected = walker.best, walker.race.settings.expected_cost
    cost = first.rank.soft
    if expected is not None:
        return (0, cost), (1 - QUENCH, min(expected * walker.plan.scale, cost)), (1, 0)
    until = walker.spent + MOST_CLIMBING * (1 - walker.spent)
    estimate = hill_climb(walker, IDLE_MOVES * walker.plan.lectures, until)
    walker.load(first.places)
    return (0, cost), (TO_THE_ESTIMATE, estimate), (1, 0)


def flood(walker: Walker, levels: Levels) -> list[tuple[int, float, int]]:
    """Return the moves tried, the level and the cost after each burst."""
    began, state, progress = walker.spent, walker.state, []
    fractions, heights = np.transpose(levels)
    while (spent := walker.spent) < 1 and not walker.has_reached(is_perfect):
        state.prices.level = float(np.interp((spent - began) / (1 - began), fractions, heights))
        walker.burst(0.0)
        progress.append((walker.iterations, state.prices.level, state.score.soft))
    state.prices.level = 0.0
    return progress


def _improve(crew: Crew) -> None:
    crew.each(lambda walker: flood(walker, plan_levels(walker)))


METHOD = Method(improve=_improve)
