"""The `memetic` algorithm: AbouElhamayed's genetic algorithm, with annealing as its local search.

Annealing gains so much from time that unrelated timetables, each cooled for a share of it, end far
behind one that had it all. So each thread first cools a single founder most of the way, and the
population descends from those. Related members differ in nearly independent blocks, and crossover
can pick the better version of each.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from solver.kernel.crossover import cross
from solver.kernel.state import Assignment
from solver.search.annealing import cool_through, is_perfect
from solver.search.pool import SearchPool
from solver.search.shared_search import Solution
from solver.search.temperature import Temperatures
from solver.search.thread import SearchThread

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


def population_size(moves: float, lectures: int, thread_count: int) -> int:
    """The largest population whose members each get a useful local search in every generation."""
    size = int(moves / (GENERATIONS * MOVES_FOR_A_CHILD * lectures))
    size = min(max(size, POPULATION[0]), POPULATION[-1])
    return -(-size // thread_count) * thread_count


def memetic(pool: SearchPool, temperatures: Temperatures) -> None:
    began, tried = pool.spent, pool.iterations
    branching = began + FOUNDERS_TIME * (1 - began)

    def founder(thread: SearchThread) -> Solution:
        cool_through(thread, temperatures, branching, last=FOUNDERS_COOLING)
        # The current timetable is not frozen yet, so it can improve more than an earlier best.
        thread.load(thread.state.now)
        return thread.best

    founders = pool.each(founder)
    population = list(founders)
    thread_count = len(pool.threads)
    moves_left = (pool.iterations - tried) * (1 - FOUNDERS_TIME) / FOUNDERS_TIME
    size = population_size(moves_left, pool.shared.compiled.arrays.lectures, thread_count)
    steps = GENERATIONS * size // thread_count
    for step in range(1, steps + 1):
        if pool.spent >= 1 or any(is_perfect(member.rank) for member in population):
            break
        until = branching + (1 - branching) * step / steps
        immigrants = pool.take_immigrants()
        founders += immigrants
        population += immigrants
        # Until the population is full, children come from the founders, to make it diverse.
        parents = population if len(population) >= size else founders
        population += pool.each(partial(_child, parents, temperatures, until))
        if len(population) > size:
            population = sorted(population, key=lambda member: member.rank)[:size]


def _child(
    population: Sequence[Solution], temperatures: Temperatures, until: float, thread: SearchThread
) -> Solution:
    mother, father = select_by_gender(population, thread.random)
    previous = thread.shared.compiled.previous
    inject = previous is not None and thread.random.random() < INJECTION
    _cross(thread, mother.assignment, previous if previous and inject else father.assignment)
    crossed = thread.best
    cool_through(thread, temperatures, until, first=REHEAT)
    _cross(thread, thread.state.now, crossed.assignment)
    return thread.best


def _cross(thread: SearchThread, mother: Assignment, father: Assignment) -> None:
    thread.load(mother)
    cross(thread.state, father)
    thread.offer()
