"""One thread's part of a search: a kernel state, and the means to drive it in short bursts.

Time is told as the fraction of the whole allowance that is spent, whether that allowance is in
seconds or in iterations.
"""

from collections.abc import Callable

import numpy as np

from solver.kernel.annealing import anneal
from solver.kernel.moves import Move
from solver.kernel.state import Places, empty_state
from solver.kernel.state_loading import load
from solver.search.move_mix import menu_of, rebalance, shares_of_time
from solver.search.shared_search import Race, Rank, Solution, best_rank, best_solution

BURST = 150_000  # Work between two looks at the clock: a few milliseconds.
LEAST_BURSTS = 500  # In a search by iterations, so that a short one still cools gradually.
BURSTS_TO_A_MENU = 8
PROHIBITIVE = 1e15


Goal = Callable[[Rank], bool]

Cooling = list[tuple[float, int]]  # The temperature and the cost after each burst.


class Walker:
    def __init__(self, race: Race, number: int) -> None:
        self.race, self.number, self.plan = race, number, race.compiled.plan
        self.random = np.random.default_rng([race.settings.seed, number])
        self.state = empty_state(self.plan, int(self.random.integers(2**63)))
        self.iterations = 0
        self._bursts = 0
        self._shares = shares_of_time(self.plan)
        self._menu = menu_of(Move.TIME)

    @property
    def spent(self) -> float:
        settings = self.race.settings
        if self.race.stopped:
            return 1.0
        if settings.iterations is None:
            return self.race.seconds / settings.seconds
        return self.iterations * settings.threads / settings.iterations

    @property
    def burst_iterations(self) -> int:
        settings = self.race.settings
        if settings.iterations is None:
            return BURST
        return max(1, settings.iterations // settings.threads // LEAST_BURSTS)

    @property
    def rank(self) -> Rank:
        return best_rank(self.state)

    @property
    def best(self) -> Solution:
        return best_solution(self.state)

    def has_reached(self, goal: Goal) -> bool:
        """Whether this thread has, or another that it is allowed to know of."""
        leader = None if self.race.repeatable else self.race.best
        return goal(self.rank) or (leader is not None and goal(leader.rank))

    def load(self, places: Places) -> None:
        load(self.state, places)

    def offer(self) -> None:
        self.race.offer(self.state, self.number)

    def set_prices(self, *, hard: float, move: float, soft: float) -> None:
        """`hard` and `soft` are for each unit of the kernel's costs, which are scaled by weeks."""
        prices = self.state.prices
        prices.hard, prices.move, prices.soft = hard, move, soft

    def burst(self, temperature: float) -> None:
        if self._bursts % BURSTS_TO_A_MENU == 0:
            rebalance(self._menu, self._shares)
        self._bursts += 1
        self.iterations += anneal(self.state, self._menu, temperature, self.burst_iterations, BURST)
        self.offer()

    def cool(self, temperature: Callable[[float], float], until: float, goal: Goal) -> Cooling:
        """Anneal along a schedule over 0 to 1, until that fraction is spent or the goal is met."""
        began, cooling = self.spent, []
        while (spent := self.spent) < until and not self.has_reached(goal):
            heat = temperature((spent - began) / (until - began))
            self.burst(heat)
            cooling.append((heat, self.state.score.soft))
        return cooling

    def cool_for(self, hot: float, cold: float, bursts: int, until: float, goal: Goal) -> None:
        """Cool geometrically over a number of bursts, with the same ways of ending early."""
        for temperature in np.geomspace(hot, cold, bursts).tolist():
            if self.spent >= until or self.has_reached(goal):
                return
            self.burst(temperature)
