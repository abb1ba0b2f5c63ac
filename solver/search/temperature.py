"""Derives the range of temperatures from what a problem's moves cost."""

from typing import NamedTuple

import numpy as np

from solver.kernel.annealing import anneal
from solver.kernel.moves import Move
from solver.search.menu import menu_of
from solver.search.walker import BURST, PROHIBITIVE, Walker

SAMPLES = 300
MOST_DRAWS = 4_000
HOT = 0.3  # Of a typical change in cost; above this the timetable stays shapeless.
COLD = 0.14  # Of the smallest change; below this nothing is given up any more.
WIDEST = 60  # Where costs vary widely, the smallest are not worth a long wait.


class Temperatures(NamedTuple):
    hot: float
    cold: float

    def at(self, fraction: float) -> float:
        return self.hot * (self.cold / self.hot) ** fraction


def measure_temperatures(walker: Walker) -> Temperatures:
    """Descend a little, then see what moving one lecture or swapping two does to the cost."""
    plan = walker.plan
    enough = walker.iterations + 100 * plan.lectures
    until = walker.spent + (1 - walker.spent) / 50
    while walker.iterations < enough and walker.spent < until:
        walker.burst(0.0)
    base = walker.best
    walker.load(base.places)
    walker.set_prices(hard=PROHIBITIVE, move=0, soft=1)
    changes = [_sample(walker, base.rank.soft, kind) for kind in (Move.TIME, Move.ROOM)]
    walker.load(base.places)
    walker.set_prices(hard=PROHIBITIVE, move=PROHIBITIVE / 1e5, soft=1)
    typical = next((np.sqrt(np.mean(np.square(one))) for one in changes if one), plan.scale)
    smallest = min(changes[0] + changes[1], default=plan.scale)
    cold = max(COLD * smallest, HOT * typical / WIDEST)
    return Temperatures(float(max(HOT * typical, 2 * cold)), float(cold))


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
