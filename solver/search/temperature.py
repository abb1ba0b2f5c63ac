"""Derives the range of temperatures from what a problem's moves cost."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.kernel.annealing import anneal
from solver.kernel.moves import Move
from solver.search.move_mix import menu_of
from solver.search.thread import BURST, PROHIBITIVE, Walker

SAMPLES = 300
MOST_DRAWS = 4_000
HOT = 0.1  # Of a chain's typical change in cost; above this the timetable stays shapeless.
COLD = 0.22  # Of the smallest change; below this its outline is frozen.
WIDEST = 70  # Where costs vary widely, the smallest are not worth a long wait.
# Little happens outside that range, but not nothing, so a cooling hurries through either side.
STAGES = 0.0, 0.08, 0.9, 1.0
PRELUDE_HEAT, POSTLUDE_COLD = 5.0, 0.55
FROZEN = 0.02  # The part of its fall that the cost has yet to make when its outline is frozen.
FEWEST_READINGS = 8  # A cooling in fewer steps seems to freeze at once, while it is still warm.


class Temperatures(NamedTuple):
    hot: float
    cold: float
    last: float

    def at(self, fraction: float) -> float:
        corners = PRELUDE_HEAT * self.hot, self.hot, self.cold, self.last
        return float(np.exp(np.interp(fraction, STAGES, np.log(corners))))

    def narrowed(self, cooling: Sequence[tuple[float, int]]) -> "Temperatures":
        """Hurry from where a quick cooling, given as temperatures and costs, was seen to freeze."""
        costs = [cost for temperature, cost in cooling if temperature <= self.hot]
        if len(costs) < FEWEST_READINGS:
            return self
        frozen = min(costs) + FROZEN * (costs[0] - min(costs))
        freezing = min((heat for heat, cost in cooling if cost > frozen), default=self.cold)
        return self._replace(cold=max(self.cold, min(freezing, self.hot / 4)))


def measure_temperatures(walker: Walker) -> Temperatures:
    """Descend a little, then see what a chain, or a change of room, does to the cost."""
    plan = walker.plan
    enough = walker.iterations + 100 * plan.lectures
    until = walker.spent + (1 - walker.spent) / 50
    while walker.iterations < enough and walker.spent < until:
        walker.burst(0.0)
    base = walker.best
    walker.load(base.places)
    walker.set_prices(hard=PROHIBITIVE, move=0, soft=1)
    changes = [_sample(walker, base.rank.soft, kind) for kind in (Move.CHAIN, Move.ROOM)]
    walker.load(base.places)
    walker.set_prices(hard=PROHIBITIVE, move=PROHIBITIVE / 1e5, soft=1)
    typical = next((np.sqrt(np.mean(np.square(one))) for one in changes if one), plan.scale)
    smallest = min(changes[0] + changes[1], default=plan.scale)
    cold = max(COLD * smallest, HOT * typical / WIDEST)
    return Temperatures(
        float(max(HOT * typical, 2 * cold)), float(cold), float(POSTLUDE_COLD * cold)
    )


def _sample(walker: Walker, cost: int, kind: Move) -> list[float]:
    state, base, menu = walker.state, walker.best.places, menu_of(kind)
    changes: list[float] = []
    for _ in range(MOST_DRAWS):
        anneal(state, menu, PROHIBITIVE / 1e5, 1, BURST)
        if state.score.soft != cost:
            changes.append(float(abs(state.score.soft - cost)))
            walker.load(base)
        if len(changes) == SAMPLES:
            break
    return changes
