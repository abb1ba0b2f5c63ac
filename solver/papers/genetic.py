"""AbouElhamayed et al., "An Enhanced Genetic Algorithm-Based Timetabling System with Incremental
Changes". A chromosome is every lecture's time gene, followed by every lecture's room gene.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.kernel.state import Places, empty_places
from solver.kernel.state_loading import load
from solver.model import Problem
from solver.papers.array_views import mixed, random_places
from solver.papers.clash_scoring import Scorer
from solver.papers.evolution import brood, follow
from solver.papers.operators.gene_sweep import Genes, sweep
from solver.search.algorithm import Method
from solver.search.insertion import choices
from solver.search.memetic import select_by_gender
from solver.search.shared_search import Rank, Solution
from solver.search.thread import Walker

POPULATION = 50
ELITE = 2
CROSSOVER = 0.8  # The other children are mutants.
RESTART = INJECTION = 0.1  # Of the mutants. The others come from local search.


def cross(mother: Places, father: Places, point: int) -> Places:
    """The genes before the point are the mother's, and the rest the father's."""
    lectures = np.arange(len(mother.start))
    return mixed(mother, father, lectures >= point, lectures + len(lectures) >= point)


def changed_genes(places: Places, previous: Places) -> int:
    """A lecture whose previous place is gone has no genes to keep."""
    retimed = (places.start != previous.start) | (places.weeks != previous.weeks)
    kept = previous.start >= 0
    return int(retimed[kept].sum() + (places.room != previous.room)[kept].sum())


class Genetic:
    def __init__(self, walker: Walker, problem: Problem) -> None:
        self.walker, self.plan, self.random = walker, walker.plan, walker.random
        self.scorer = Scorer(walker, problem)
        self.previous = walker.race.compiled.previous or empty_places(self.plan)
        placeable = np.flatnonzero(choices(self.plan))
        self._genes = Genes(order=np.concatenate([placeable, placeable + self.plan.lectures]))

    def generations(self) -> Iterator[list[Solution]]:
        """Each is sorted, the fittest first."""
        founder = self.inject if self.plan.homes.previous else self.restart
        population = brood(self.walker, POPULATION, founder)
        while True:
            population.sort(key=lambda member: member.rank)
            yield population
            children = brood(self.walker, POPULATION - ELITE, partial(self._child, population))
            population = population[:ELITE] + children

    def _child(self, population: list[Solution]) -> Solution:
        mother, father = self.select(population)
        if self.random.random() >= CROSSOVER:
            return self.mutate((mother, father)[self.random.integers(2)].places)
        point = int(self.random.integers(2 * self.plan.lectures))
        return self.judge(cross(mother.places, father.places, point))

    def select(self, population: list[Solution]) -> tuple[Solution, Solution]:
        return select_by_gender(population, self.random)

    def mutate(self, places: Places) -> Solution:
        draw = self.random.random()
        if draw < RESTART:
            return self.restart()
        if draw < RESTART + INJECTION and self.plan.homes.previous:
            return self.inject()
        return self.search_locally(places)

    def restart(self) -> Solution:
        return self.judge(random_places(self.plan, self.random))

    def inject(self) -> Solution:
        lost = self.previous.start < 0
        return self.judge(mixed(self.previous, random_places(self.plan, self.random), lost, lost))

    def search_locally(self, places: Places) -> Solution:
        self.scorer.load(places)
        self.random.shuffle(self._genes.order)
        self.walker.iterations += sweep(self.scorer.state, self._genes, self.previous)
        return self._loaded()

    def judge(self, places: Places) -> Solution:
        self.scorer.load(places)
        return self._loaded()

    def _loaded(self) -> Solution:
        """One broken rule outweighs every changed gene, and one of those every wish."""
        found = self.scorer.solution()
        hard = found.rank.hard + found.rank.unplaced * self.plan.scale
        changed = changed_genes(found.places, self.previous)
        return Solution(Rank(0, hard, changed, found.rank.soft, changed), found.places)


def _build(walker: Walker, problem: Problem, start: Places) -> None:
    follow(walker, start, (one[0].places for one in Genetic(walker, problem).generations()))


METHOD = Method(build=_build, operators=(load, sweep), always_general=True)
