"""Özcan and Alkan, "A Memetic Algorithm for Solving a Timetabling Problem: An Incremental
Strategy". Each stage adds a course to every section, and nothing already placed is ever fixed.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np

from solver.kernel.state import Assignment, empty_assignment
from solver.kernel.state_loading import load
from solver.model import Problem
from solver.papers.clash_scoring import ClashScorer
from solver.papers.evolution import make_population, run_generations
from solver.papers.operators.hill_climbers import Climber, climb, count_violators
from solver.papers.staged_chromosome import Chromosome, one_point, redrawn, uniform
from solver.search.algorithm import Algorithm
from solver.search.shared_search import Solution
from solver.search.thread import SearchThread

POPULATION = 16
ELITE = 2
TOURNAMENT = 4
CROSSOVER = 0.5
MAX_CLIMBS = 10  # For one child.
MAX_DRAWS = 10
STAGING_TIME = 0.5  # A stage that still has clashes ends when its part of this is spent.

Crossover = Callable[[int, np.random.Generator], np.ndarray]
Courses = list[list[int]]
Option = TypeVar("Option")


class StagedAlgorithm:
    crossovers: tuple[Crossover, ...] = uniform, one_point

    def __init__(self, thread: SearchThread, problem: Problem) -> None:
        self.thread, self.random = thread, thread.random
        self.scorer, self.sections = ClashScorer(thread, problem), Chromosome(problem)
        self._courses: Courses = []

    def stages(self) -> list[Courses]:
        return self.sections.stages(self.random)

    def fitness(self, member: Solution) -> tuple[int, float]:
        return member.rank.unplaced, self._energy(member.rank.hard, member.rank.soft)

    def _energy(self, hard: int, soft: float) -> float:
        return int(self.scorer.state.objective.hard) * hard + soft

    def generations(self) -> Iterator[list[Solution]]:
        """Yield each generation, sorted with the fittest first."""
        stages, parents = self.stages(), [empty_assignment(self.thread.arrays)] * POPULATION
        new: Courses = []
        for number, courses in enumerate(stages, 1):
            until = STAGING_TIME * number / len(stages) if number < len(stages) else math.inf
            self._courses += courses
            new += courses
            if self.thread.spent >= until:
                continue  # Its courses join the next stage.
            grown = (redrawn(parent, new, self.thread.arrays, self.random) for parent in parents)
            population = self._sorted([], grown, len(parents))
            while self.thread.spent < until:
                yield population
                if number < len(stages) and any(not member.rank.hard for member in population):
                    break
                children = self._children(population)
                population = self._sorted(population[:ELITE], children, POPULATION - ELITE)
            parents, new = [member.assignment for member in population], []

    def _sorted(
        self, elite: list[Solution], children: Iterator[Assignment], size: int
    ) -> list[Solution]:
        climbed = make_population(self.thread, size, lambda: self.climbed(next(children)))
        return sorted(climbed + elite, key=self.fitness)

    def _children(self, population: list[Solution]) -> Iterator[Assignment]:
        random = self.random
        while True:
            winners = random.integers(len(population), size=(2, TOURNAMENT)).min(axis=1)
            pair = [population[winner].assignment for winner in winners]
            if random.random() < CROSSOVER:
                crossover = self.crossovers[random.integers(len(self.crossovers))]
                swapped = crossover(len(self.sections.courses), random)
                pair = self.sections.exchange(pair[0], pair[1], swapped)
            for child in pair:
                genes = np.flatnonzero(random.random(len(self._courses)) < 1 / len(self._courses))
                mutated = [self._courses[gene] for gene in genes]
                yield redrawn(child, mutated, self.thread.arrays, random) if mutated else child

    def climbed(self, assignment: Assignment) -> Solution:
        """Violation-directed hierarchical hill climbing.

        Climbers work on the whole timetable while that helps, then on one section, then on one of
        its courses. Tournaments of two pick the part and the climber with more violators.
        """
        self._load(assignment)
        part = whole = range(self.thread.arrays.lectures)
        self._climb(Climber.SECTION, whole)
        sublevels = [list(self.sections.ranges)]
        for _ in range(MAX_CLIMBS):
            climber = self._worse([Climber.REQUIRED, Climber.WISHES], partial(self._count, part))
            if self._climb(climber, part):
                continue
            if not sublevels:
                break
            part = self._worse(sublevels.pop(), partial(self._count, climber=climber))
            if len(courses := self.sections.ranges.get(part, [])) > 1:
                sublevels.append(courses)
        return self.scorer.solution()

    def _load(self, assignment: Assignment) -> None:
        """Load an assignment, drawing again for each meeting that was given a closed room."""
        self.scorer.load(assignment)
        for _ in range(MAX_DRAWS):
            lost = np.flatnonzero((assignment.start >= 0) & (self.scorer.state.now.start < 0))
            if not len(lost):
                return
            assignment = redrawn(
                assignment, lost[:, None].tolist(), self.thread.arrays, self.random
            )
            self.scorer.load(assignment)

    def _worse(self, options: list[Option], violators: Callable[[Option], int]) -> Option:
        return max(
            (options[index] for index in self.random.integers(len(options), size=2)), key=violators
        )

    def _count(self, part: range, climber: Climber) -> int:
        meetings = self.sections.meetings
        return count_violators(self.scorer.state, meetings, climber.value, part.start, part.stop)

    def _climb(self, climber: Climber, part: range) -> bool:
        state, meetings = self.scorer.state, self.sections.meetings
        before = self._energy(self.scorer.hard, state.score.soft)
        self.thread.iterations += climb(state, meetings, climber.value, part.start, part.stop)
        return self._energy(self.scorer.hard, state.score.soft) < before


def _build(thread: SearchThread, problem: Problem, start: Assignment) -> None:
    run_generations(
        thread,
        start,
        (population[0].assignment for population in StagedAlgorithm(thread, problem).generations()),
    )


ALGORITHM = Algorithm(build=_build, operators=(load, climb, count_violators), always_general=True)
