"""Asham's genetic colouring: a genetic algorithm gives the colours their periods.

A chromosome is a row of cells, each holding one item or NONE, with every item exactly once.
"""

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.kernel.problem_arrays import NONE
from solver.papers.coloring import method_with, rank_of
from solver.papers.coloring_phases import Colours
from solver.papers.evolution import brood
from solver.search.thread import Walker

POPULATION = 30
BEST_KEPT = 5
OFFSPRING = 15
MUTATION = 0.01
PATIENCE = 100  # Generations without a better chromosome, until the others are replaced.

Fitness = tuple[int, int]  # Hard and soft.


class Member(NamedTuple):
    fitness: Fitness
    cells: np.ndarray


def repair(cells: np.ndarray, items: int, random: np.random.Generator) -> np.ndarray:
    """An item keeps only its first cell, and one that is missing gets a random empty one."""
    present, first = np.unique(cells, return_index=True)
    repaired = np.full(len(cells), NONE)
    repaired[first] = present
    missing = np.setdiff1d(np.arange(items), present, assume_unique=True)
    repaired[random.permutation(np.flatnonzero(repaired == NONE))[: len(missing)]] = missing
    return repaired


def positions(cells: np.ndarray) -> np.ndarray:
    """The cell of each item."""
    filled = np.flatnonzero(cells != NONE)
    return filled[np.argsort(cells[filled])]


def evolve(
    walker: Walker, items: int, length: int, judge: Callable[[np.ndarray], Fitness]
) -> Iterator[Member]:
    """Yield the best of each generation. `judge` is given the cell of each item."""
    random = walker.random

    def member(cells: np.ndarray) -> Member:
        cells = repair(cells, items, random)
        return Member(judge(positions(cells)), cells)

    def stranger() -> Member:
        return member(np.full(length, NONE))

    def offspring() -> Member:
        mother, father = (population[n].cells for n in random.integers(len(population), size=2))
        point = random.integers(length)
        cells = np.concatenate([mother[:point], father[point:]])
        for cell in np.flatnonzero(random.random(length) < MUTATION):
            other = random.integers(length)
            cells[[cell, other]] = cells[[other, cell]]
        return member(cells)

    population, record, since = brood(walker, POPULATION, stranger), None, 0
    for generation in count():
        population.sort(key=lambda one: one.fitness)
        if population[0].fitness != record:
            record, since = population[0].fitness, generation
        yield population[0]
        best, others = population[:BEST_KEPT], population[BEST_KEPT:]
        if generation - since >= PATIENCE:
            population, since = best + brood(walker, POPULATION - BEST_KEPT, stranger), generation
            continue
        population = best + [others[n] for n in random.permutation(len(others))[OFFSPRING:]]
        population += brood(walker, OFFSPRING, offspring)


def arrange(walker: Walker, colours: Colours) -> Iterator[np.ndarray]:
    """Where there are more colours than periods, the cells past the last period are no period."""
    periods = walker.plan.days * walker.plan.periods

    def slots(cells: np.ndarray) -> np.ndarray:
        return np.where(cells < periods, cells, NONE)

    def judge(cells: np.ndarray) -> Fitness:
        rank = rank_of(walker, colours, slots(cells))
        return rank.unplaced * walker.plan.scale + rank.hard, rank.soft

    for best in evolve(walker, colours.number, max(periods, colours.number), judge):
        yield slots(positions(best.cells))


METHOD = method_with(arrange)
