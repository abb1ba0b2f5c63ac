"""Mends broken required rules: annealing and placing in turns, under weights that grow.

A rule that stays broken grows heavier until it is worth breaking others for, or worth taking a
lecture out for; a lecture that stays out grows heavier until it is worth evicting others for.
"""

from itertools import count

import numpy as np

from solver.kernel.annealing import anneal
from solver.kernel.moves import Move
from solver.kernel.state_loading import load
from solver.kernel.tabu_insertion import place
from solver.search.constraint_weights import UNIT, Strain
from solver.search.insertion import FIRST_WEIGHT, choices, waiting_list
from solver.search.move_mix import menu_of, rebalance, shares_of_time
from solver.search.shared_search import Rank
from solver.search.thread import BURST, Walker

RULE = 2.0  # What a rule weighs at first, in periods of unplaced lectures.
MOVE = 0.2  # In a re-solve, what a moved lecture weighs, in rules.
TEMPERATURE = 0.11  # In rules.
MOVES, STEPS = 2_000, 60  # Of annealing and of placing, in a round.
ROUNDS_TO_FADE = 50
KEPT = 0.92  # Of the weight that has been added, when it fades.


def repair(walker: Walker, until: float) -> None:
    """Leave the walker at the fewest faults that it finds, an unplaced lecture counting as one."""

    def keeps_rules(rank: Rank) -> bool:
        return rank.hard == 0 and rank.unplaced <= unplaced

    unplaced = walker.rank.unplaced
    if walker.has_reached(keeps_rules) or walker.spent >= until:
        return
    mending = _Mending(walker)
    state = mending.strain.state
    fullest = (unplaced, mending.strain.audit())
    fewest, best = sum(fullest), walker.best.places
    for round_ in count():
        faults = mending.go_round(round_)
        if state.best_score.hard == 0 and state.best_score.unplaced <= unplaced:
            load(state, state.best.copy())
            faults = 0
        standing = (state.score.unplaced, faults)
        if standing < fullest:
            fullest = standing
            walker.load(state.now)
            walker.offer()
        if sum(standing) < fewest or standing == (unplaced, 0):
            fewest, best = sum(standing), state.now.copy()
        if walker.spent >= until or walker.has_reached(keeps_rules):
            break
    if not keeps_rules(walker.rank):
        walker.load(best)


class _Mending:
    def __init__(self, walker: Walker) -> None:
        plan = walker.race.compiled.without_wishes()
        self._walker, self._menu, self._shares = walker, menu_of(Move.TIME), shares_of_time(plan)
        self._possible = choices(plan) > 0
        self._waiting = waiting_list(walker)
        self._waiting.fresh, self._waiting.heeds_rules = 0, True
        self._first_weight = self._waiting.weight.copy()
        self.strain = Strain(plan, int(walker.random.integers(2**63)))
        state, self._rule = self.strain.state, RULE * FIRST_WEIGHT
        state.prices.hard, state.prices.move = self._rule / UNIT / plan.scale, MOVE * self._rule
        load(state, walker.best.places)

    def go_round(self, number: int) -> int:
        """Return how many things are broken after it."""
        walker, strain, state, waiting = self._walker, self.strain, self.strain.state, self._waiting
        strain.grow()
        if number % ROUNDS_TO_FADE == 0:
            rebalance(self._menu, self._shares)
            strain.fade(KEPT)
            waiting.weight[:] = self._first_weight + (waiting.weight - self._first_weight) * KEPT
        strain.audit()
        out = np.flatnonzero((state.now.start < 0) & self._possible)
        waiting.size, waiting.lecture[: len(out)] = len(out), out
        waiting.weight[out] += int(self._rule / UNIT)
        most, temperature = walker.burst_iterations, TEMPERATURE * self._rule
        walker.iterations += place(state, waiting, temperature, min(STEPS, most), BURST)
        walker.iterations += anneal(state, self._menu, temperature, min(MOVES, most), BURST)
        return strain.audit()
