"""Qaurooni and Akbarzadeh, "Course timetabling using evolutionary operators".

A timetable is a matrix of periods and rooms that breaks no rule, with a list of the lectures that
are not in it. The search ends when a list is empty.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.kernel.annealing import anneal
from solver.kernel.moves import Move
from solver.kernel.problem_arrays import NONE
from solver.kernel.state import Places, empty_places
from solver.model import Problem
from solver.papers.array_views import mixed
from solver.papers.evolution import brood, follow
from solver.papers.feasible_timetable import Legal, unschedule
from solver.papers.operators.insertion import insert
from solver.papers.shoving_fitness import Mismatch, first_weights
from solver.search.algorithm import Method
from solver.search.move_mix import menu_of
from solver.search.thread import Walker

POPULATION = 40
RECOMBINED = 32  # The rest of a generation are copies of the best.
SHOVED = 20
PASSES = 10  # Over the list, by the second local search.
EXCHANGES = 3  # Tried for each lecture by the first local search.


class Member(NamedTuple):
    places: Places
    unscheduled: np.ndarray
    hard: int  # Only where taking a lecture out broke a rule.
    mismatch: int


def inject(host: Places, donor: Places, rooms: int, cells: range) -> Places:
    """A range of the host's matrix, read period by period, is replaced by the donor's."""

    def inside(places: Places) -> np.ndarray:
        cell = places.start * rooms + places.room
        return (cells.start <= cell) & (cell < cells.stop)

    injected = inside(donor)
    child = mixed(host, donor, injected, injected)
    child.start[inside(host) & ~injected] = NONE
    return child


def by_rank(size: int, count: int, random: np.random.Generator) -> list[int]:
    """Draw different ranks, each with a chance that falls in a straight line."""
    return np.argsort(random.exponential(size=size) / np.arange(size, 0, -1))[:count].tolist()


class Shoving:
    def __init__(self, walker: Walker, problem: Problem) -> None:
        self.walker, self.plan, self.random = walker, walker.plan, walker.random
        self.legal = Legal(walker)
        self._mismatch = Mismatch(problem, self.plan)
        self._weights = first_weights(problem) + self.plan.rooms.size
        self._menu = menu_of(Move.TIME, Move.PLACE)

    def fitness(self, member: Member) -> tuple[int, int]:
        """Equation 3. A lecture's weight grows whenever it is shoved, in any timetable."""
        shoved, waiting = self.legal.unscheduled.shoved, member.unscheduled
        return member.hard, member.mismatch + int((self._weights[waiting] + shoved[waiting]).sum())

    def generations(self) -> Iterator[list[Member]]:
        """Each is sorted, the fittest first."""
        population = sorted(brood(self.walker, POPULATION, self.founder), key=self.fitness)
        while True:
            yield population
            children = brood(self.walker, RECOMBINED, partial(self._child, population))
            population = sorted(children + population[: POPULATION - RECOMBINED], key=self.fitness)
            for rank in by_rank(len(population), SHOVED, self.random):
                if self.walker.spent < 1:
                    population[rank] = self._shoved(population[rank])
            population.sort(key=self.fitness)

    def founder(self) -> Member:
        self.legal.load(empty_places(self.plan))
        self.legal.scatter()
        return self.member()

    def _child(self, population: list[Member]) -> Member:
        parents = [population[rank].places for rank in by_rank(len(population), 2, self.random)]
        self.recombine(parents[0], parents[-1])
        self.legal.reinsert()
        self.mutate()
        self.regroup()
        return self.member()

    def recombine(self, host: Places, donor: Places) -> None:
        rooms = self.plan.rooms.cost.shape[1]
        ends = self.random.integers(self.plan.days * self.plan.periods * rooms + 1, size=2)
        self.legal.load(inject(host, donor, rooms, range(*sorted(ends))))

    def mutate(self) -> None:
        period = self.random.integers(self.plan.days * self.plan.periods)
        unschedule(self.walker, self.walker.state.now.start == period)
        self.legal.reinsert()

    def regroup(self) -> None:
        """The first local search: lectures change or trade periods wherever no rule is broken."""
        tries = EXCHANGES * self.plan.lectures
        self.walker.iterations += anneal(self.walker.state, self._menu, 0.0, tries, 1 << 60)

    def _shoved(self, member: Member) -> Member:
        self.legal.load(member.places)
        for _ in range(PASSES):
            self.legal.shove()
        self.legal.reinsert()
        return self.member()

    def member(self) -> Member:
        """The timetable at hand. It is offered, since the fittest need not be the most complete."""
        self.walker.offer()
        places, hard = self.legal.copy(), self.walker.state.score.hard
        return Member(places, np.flatnonzero(places.start < 0), hard, self._mismatch.of(places))


def _build(walker: Walker, problem: Problem, start: Places) -> None:
    def most_complete(population: list[Member]) -> Places:
        return min(population, key=lambda member: (len(member.unscheduled), member.hard)).places

    generations = Shoving(walker, problem).generations()
    follow(walker, start, map(most_complete, generations), heeds_wishes=False)


METHOD = Method(build=_build, operators=(insert,))
