"""AbouElhamayed et al., "An Enhanced Genetic Algorithm-Based Timetabling System with Incremental
Changes". A chromosome is every lecture's time gene, followed by every lecture's room gene.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from solver.kernel.state import Assignment, empty_assignment
from solver.kernel.state_loading import load
from solver.model import Problem
from solver.papers.array_views import mixed, random_assignment
from solver.papers.clash_scoring import ClashScorer
from solver.papers.evolution import make_population, run_generations
from solver.papers.operators.gene_sweep import Genes, sweep
from solver.search.algorithm import Algorithm
from solver.search.insertion import choices
from solver.search.memetic import select_by_gender
from solver.search.shared_search import Solution
from solver.search.thread import SearchThread

POPULATION = 50
ELITE = 2
CROSSOVER = 0.8  # The other children are mutants.
RESTART = INJECTION = 0.1  # Of the mutants. The others come from local search.


def cross(mother: Assignment, father: Assignment, point: int) -> Assignment:
    """The genes before the point are the mother's, and the rest the father's."""
    lectures = np.arange(len(mother.start))
    return mixed(mother, father, lectures >= point, lectures + len(lectures) >= point)


def changed_genes(assignment: Assignment, previous: Assignment) -> int:
    """Count the genes that differ from `previous`, for lectures whose old place still exists."""
    retimed = (assignment.start != previous.start) | (assignment.weeks != previous.weeks)
    kept = previous.start >= 0
    return int(retimed[kept].sum() + (assignment.room != previous.room)[kept].sum())


class GeneticAlgorithm:
    def __init__(self, thread: SearchThread, problem: Problem) -> None:
        self.thread, self.arrays, self.random = thread, thread.arrays, thread.random
        self.scorer = ClashScorer(thread, problem)
        self.previous = thread.shared.compiled.previous or empty_assignment(self.arrays)
        placeable = np.flatnonzero(choices(self.arrays))
        self._genes = Genes(order=np.concatenate([placeable, placeable + self.arrays.lectures]))

    def generations(self) -> Iterator[list[Solution]]:
        """Yield each generation, sorted with the fittest first."""
        founder = self.inject if self.arrays.previous.placed else self.restart
        population = make_population(self.thread, POPULATION, founder)
        while True:
            population.sort(key=lambda member: member.rank)
            yield population
            children = make_population(
                self.thread, POPULATION - ELITE, partial(self._child, population)
            )
            population = population[:ELITE] + children

    def _child(self, population: list[Solution]) -> Solution:
        mother, father = self.select(population)
        if self.random.random() >= CROSSOVER:
            return self.mutate((mother, father)[self.random.integers(2)].assignment)
        point = int(self.random.integers(2 * self.arrays.lectures))
        return self.evaluate(cross(mother.assignment, father.assignment, point))

    def select(self, population: list[Solution]) -> tuple[Solution, Solution]:
        return select_by_gender(population, self.random)

    def mutate(self, assignment: Assignment) -> Solution:
        draw = self.random.random()
        if draw < RESTART:
            return self.restart()
        if draw < RESTART + INJECTION and self.arrays.previous.placed:
            return self.inject()
        return self.search_locally(assignment)

    def restart(self) -> Solution:
        return self.evaluate(random_assignment(self.arrays, self.random))

    def inject(self) -> Solution:
        lost = self.previous.start < 0
        return self.evaluate(
            mixed(self.previous, random_assignment(self.arrays, self.random), lost, lost)
        )

    def search_locally(self, assignment: Assignment) -> Solution:
        self.scorer.load(assignment)
        self.random.shuffle(self._genes.order)
        self.thread.iterations += sweep(self.scorer.state, self._genes, self.previous)
        return self._loaded()

    def evaluate(self, assignment: Assignment) -> Solution:
        self.scorer.load(assignment)
        return self._loaded()

    def _loaded(self) -> Solution:
        """Rank the loaded timetable: by broken rules, then changed genes, then wishes."""
        solution = self.scorer.solution()
        hard = solution.rank.hard + solution.rank.unplaced * self.arrays.scale
        changed = changed_genes(solution.assignment, self.previous)
        return Solution(
            solution.rank._replace(
                unplaced=0,
                hard=hard,
                excess_changes=(changed, 0),
                main_changes=changed,
                moved=0,
                retimed=0,
            ),
            solution.assignment,
        )


def _build(thread: SearchThread, problem: Problem, start: Assignment) -> None:
    run_generations(
        thread,
        start,
        (
            population[0].assignment
            for population in GeneticAlgorithm(thread, problem).generations()
        ),
    )


ALGORITHM = Algorithm(build=_build, operators=(load, sweep), always_general=True)
