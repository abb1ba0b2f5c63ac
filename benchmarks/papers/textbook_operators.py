"""The operators that AbouElhamayed's are compared with."""

import numpy as np

from solver.kernel.problem_arrays import Lists
from solver.kernel.state import Places
from solver.papers.array_views import as_places
from solver.papers.genetic import Genetic
from solver.search.shared_search import Solution

SPREAD = 0.1  # Of a gene's range.


class GaussianMutation(Genetic):
    """Every gene moves along its allowed values by a rounded normal deviate."""

    def mutate(self, places: Places) -> Solution:
        times, rooms = self.plan.times, self.plan.rooms
        start = self._nudged(places.start, times.allowed, times.profile)
        room = self._nudged(places.room, rooms.allowed, rooms.profile)
        return self.judge(as_places(start, room, places.weeks))

    def _nudged(self, genes: np.ndarray, allowed: Lists, rows: np.ndarray) -> np.ndarray:
        first, count = allowed.first[rows, None], np.diff(allowed.first)[rows, None]
        values = allowed.item[first + np.minimum(np.arange(count.max()), count - 1)]
        position = (values == genes[:, None]).argmax(axis=1, keepdims=True)
        position += np.rint(self.random.normal(0, SPREAD * count)).astype(int)
        return allowed.item[first + np.clip(position, 0, count - 1)].ravel()


class StochasticUniform(Genetic):
    """Evenly spaced pointers fall on a line, on which the nth fittest has a length of n ** -0.5."""

    _population: list[Solution] | None = None

    def select(self, population: list[Solution]) -> tuple[Solution, Solution]:
        if population is not self._population:
            ends, count = np.cumsum(np.arange(1, len(population) + 1) ** -0.5), 2 * len(population)
            pointers = (self.random.random() + np.arange(count)) * ends[-1] / count
            self._population = population
            self._parents = self.random.permutation(np.searchsorted(ends, pointers)).tolist()
        return population[self._parents.pop()], population[self._parents.pop()]


class Textbook(GaussianMutation, StochasticUniform):
    pass
