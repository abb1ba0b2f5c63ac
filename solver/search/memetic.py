"""The `memetic` algorithm: AbouElhamayed's genetic algorithm, with annealing as its local search.

Annealing rewards time so steeply that unrelated timetables, each cooled on a share of it, end far
behind one that had it all. So each thread first cools a single founder most of the way, and the
population descends from those. Being related, its members differ in blocks that are nearly
independent of each other, and crossover can pick the better version of each block.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from solver.kernel.crossover import cross
from solver.kernel.state import Places
from solver.search.annealing import cool_through, is_perfect
from solver.search.pool import Crew
from solver.search.shared_search import Solution
from solver.search.temperature import Temperatures
from solver.search.thread import Walker

FOUNDERS_TIME = 0.9  # Of the time that is left for wishes.
FOUNDERS_COOLING = 0.9  # How far down the range of temperatures they get.
REHEAT = 0.85  # Where in that range a child's local search begins.
GENERATIONS = 4
MOVES_FOR_A_CHILD = 1_000  # For each lecture; with fewer, local search does more harm than good.
POPULATION = range(2, 33)
TOURNAMENT = 4
INJECTION = 0.25  # In a re-solve, how often the previous timetable is the father.


def select_by_gender(
    population: Sequence[Solution], random: np.random.Generator
) -> tuple[Solution, Solution]:
    """One parent from the better half and one from the worse, each the best of a tournament."""
    ranked = sorted(population, key=lambda member: member.rank)
    half = (len(ranked) + 1) // 2
    mother, father = (
        gender[random.integers(len(gender), size=TOURNAMENT).min()]
        for gender in (ranked[:half], ranked[half:] or ranked)
    )
    return mother, father


def population_size(moves: float, lectures: int, threads: int) -> int:
    """As many as can each be given a worthwhile local search in every generation."""
    size = int(moves / (GENERATIONS * MOVES_FOR_A_CHILD * lectures))
    size = min(max(size, POPULATION[0]), POPULATION[-1])
    return -(-size // threads) * threads


def memetic(crew: Crew, temperatures: Temperatures) -> None:
    began, tried = crew.spent, crew.iterations
    branching = began + FOUNDERS_TIME * (1 - began)

    def founder(walker: Walker) -> Solution:
        cool_through(walker, temperatures, branching, last=FOUNDERS_COOLING)
        walker.load(walker.state.now)  # Still warm, but with more promise than any earlier best.
        return walker.best

    founders = crew.each(founder)
    population = list(founders)
    threads = len(crew.walkers)
    moves_left = (crew.iterations - tried) * (1 - FOUNDERS_TIME) / FOUNDERS_TIME
    size = population_size(moves_left, crew.race.compiled.plan.lectures, threads)
    broods = GENERATIONS * size // threads
    for brood in range(1, broods + 1):
        if crew.spent >= 1 or any(is_perfect(member.rank) for member in population):
            break
        until = branching + (1 - branching) * brood / broods
        immigrants = crew.take_immigrants()
        founders += immigrants
        population += immigrants
        # Until the population is full, children come from the founders, to make it diverse.
        parents = population if len(population) >= size else founders
        population += crew.each(partial(_child, parents, temperatures, until))
        if len(population) > size:
            population = sorted(population, key=lambda member: member.rank)[:size]


def _child(
    population: Sequence[Solution], temperatures: Temperatures, until: float, walker: Walker
) -> Solution:
    mother, father = select_by_gender(population, walker.random)
    previous = walker.race.compiled.previous
    inject = previous is not None and walker.random.random() < INJECTION
    _cross(walker, mother.places, previous if previous and inject else father.places)
    crossed = walker.best
    cool_through(walker, temperatures, until, first=REHEAT)
    _cross(walker, walker.state.now, crossed.places)
    return walker.best


def _cross(walker: Walker, mother: Places, father: Places) -> None:
    walker.load(mother)
    cross(walker.state, father)
    walker.offer()
