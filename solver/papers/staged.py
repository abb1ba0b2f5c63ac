"""Özcan and Alkan, "A Memetic Algorithm for Solving a Timetabling Problem: An Incremental
Strategy". Each stage adds a course to every section, and nothing already placed is ever fixed.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np

from solver.kernel.state import Places, empty_places
from solver.kernel.state_loading import load
from solver.model import Problem
from solver.papers.clash_scoring import Scorer
from solver.papers.evolution import brood, follow
from solver.papers.operators.hill_climbers import Climber, climb, count_offenders
from solver.papers.staged_chromosome import Sections, one_point, redrawn, uniform
from solver.search.algorithm import Method
from solver.search.shared_search import Solution
from solver.search.thread import Walker

POPULATION = 16
ELITE = 2
TOURNAMENT = 4
CROSSOVER = 0.5
MOST_CLIMBS = 10  # For one child.
MOST_DRAWS = 10
STAGING_TIME = 0.5  # A stage that still has clashes ends when its part of this is spent.

Crossover = Callable[[int, np.random.Generator], np.ndarray]
Courses = list[list[int]]
Option = TypeVar("Option")


class Staged:
    crossovers: tuple[Crossover, ...] = uniform, one_point

    def __init__(self, walker: Walker, problem: Problem) -> None:
        self.walker, self.random = walker, walker.random
        self.scorer, self.sections = Scorer(walker, problem), Sections(problem)
        self._courses: Courses = []

    def stages(self) -> list[Courses]:
        return self.sections.stages(self.random)

    def fitness(self, member: Solution) -> tuple[int, float]:
        return member.rank.unplaced, self._energy(member.rank.hard, member.rank.soft)

    def _energy(self, hard: int, soft: int) -> float:
        return int(self.scorer.state.prices.hard) * hard + soft

    def generations(self) -> Iterator[list[Solution]]:
        """Each is sorted, the fittest first."""
        stages, parents = self.stages(), [empty_places(self.walker.plan)] * POPULATION
        new: Courses = []
        for number, courses in enumerate(stages, 1):
            until = STAGING_TIME * number / len(stages) if number < len(stages) else math.inf
            self._courses += courses
            new += courses
            if self.walker.spent >= until:
                continue  # Its courses join the next stage.
            grown = (redrawn(one, new, self.walker.plan, self.random) for one in parents)
            population = self._sorted([], grown, len(parents))
            while self.walker.spent < until:
                yield population
                if number < len(stages) and any(not member.rank.hard for member in population):
                    break
                children = self._children(population)
                population = self._sorted(population[:ELITE], children, POPULATION - ELITE)
            parents, new = [member.places for member in population], []

    def _sorted(self, elite: list[Solution], young: Iterator[Places], size: int) -> list[Solution]:
        climbed = brood(self.walker, size, lambda: self.climbed(next(young)))
        return sorted(climbed + elite, key=self.fitness)

    def _children(self, population: list[Solution]) -> Iterator[Places]:
        random = self.random
        while True:
            winners = random.integers(len(population), size=(2, TOURNAMENT)).min(axis=1)
            pair = [population[winner].places for winner in winners]
            if random.random() < CROSSOVER:
                crossover = self.crossovers[random.integers(len(self.crossovers))]
                swapped = crossover(len(self.sections.courses), random)
                pair = self.sections.exchange(pair[0], pair[1], swapped)
            for child in pair:
                genes = np.flatnonzero(random.random(len(self._courses)) < 1 / len(self._courses))
                mutated = [self._courses[gene] for gene in genes]
                yield redrawn(child, mutated, self.walker.plan, random) if mutated else child

    def climbed(self, places: Places) -> Solution:
        """Violation-directed hierarchical hill climbing.

        Climbers work on the whole timetable while that helps, then on one section, then on one of
        its courses. Tournaments of two pick the part and the climber with more offenders.
        """
        self._load(places)
        part = whole = range(self.walker.plan.lectures)
        self._climb(Climber.SECTION, whole)
        below = [list(self.sections.ranges)]
        for _ in range(MOST_CLIMBS):
            climber = self._worse([Climber.REQUIRED, Climber.WISHES], partial(self._count, part))
            if self._climb(climber, part):
                continue
            if not below:
                break
            part = self._worse(below.pop(), partial(self._count, climber=climber))
            if len(courses := self.sections.ranges.get(part, [])) > 1:
                below.append(courses)
        return self.scorer.solution()

    def _load(self, places: Places) -> None:
        """A meeting that was given a closed room is drawn again."""
        self.scorer.load(places)
        for _ in range(MOST_DRAWS):
            lost = np.flatnonzero((places.start >= 0) & (self.scorer.state.now.start < 0))
            if not len(lost):
                return
            places = redrawn(places, lost[:, None].tolist(), self.walker.plan, self.random)
            self.scorer.load(places)

    def _worse(self, options: list[Option], offenders: Callable[[Option], int]) -> Option:
        return max((options[n] for n in self.random.integers(len(options), size=2)), key=offenders)

    def _count(self, part: range, climber: Climber) -> int:
        meetings = self.sections.meetings
        return count_offenders(self.scorer.state, meetings, climber.value, part.start, part.stop)

    def _climb(self, climber: Climber, part: range) -> bool:
        state, meetings = self.scorer.state, self.sections.meetings
        before = self._energy(self.scorer.hard, state.score.soft)
        self.walker.iterations += climb(state, meetings, climber.value, part.start, part.stop)
        return self._energy(self.scorer.hard, state.score.soft) < before


def _build(walker: Walker, problem: Problem, start: Places) -> None:
    follow(walker, start, (one[0].places for one in Staged(walker, problem).generations()))


METHOD = Method(build=_build, operators=(load, climb, count_offenders), always_general=True)
