"""Asham's genetic colouring: a genetic algorithm gives the colours their periods.

A chromosome is a row of cells, each holding one item or NONE, with every item exactly once.
"""

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.kernel.problem_arrays import NONE
from solver.papers.coloring import coloring_algorithm, rank_of
from solver.papers.coloring_phases import Colours
from solver.papers.evolution import make_population
from solver.search.thread import SearchThread

POPULATION = 30
BEST_KEPT = 5
OFFSPRING = 15
MUTATION = 0.01
PATIENCE = 100  # Generations without a better chromosome, until the others are replaced.

Fitness = tuple[int, float]  # Hard and soft.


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
    thread: SearchThread, items: int, length: int, fitness_of: Callable[[np.ndarray], Fitness]
) -> Iterator[Member]:
    """Yield the best of each generation. `fitness_of` is given the cell of each item."""
    random = thread.random

    def member(cells: np.ndarray) -> Member:
        cells = repair(cells, items, random)
        return Member(fitness_of(positions(cells)), cells)

    def random_member() -> Member:
        return member(np.full(length, NONE))

    def offspring() -> Member:
        mother, father = (
            population[index].cells for index in random.integers(len(population), size=2)
        )
        point = random.integers(length)
        cells = np.concatenate([mother[:point], father[point:]])
        for cell in np.flatnonzero(random.random(length) < MUTATION):
            other = random.integers(length)
            cells[[cell, other]] = cells[[other, cell]]
        return member(cells)

    population, record, since = make_population(thread, POPULATION, random_member), None, 0
    for generation in count():
        population.sort(key=lambda member: member.fitness)
        if population[0].fitness != record:
            record, since = population[0].fitness, generation
        yield population[0]
        best, others = population[:BEST_KEPT], population[BEST_KEPT:]
        if generation - since >= PATIENCE:
            population, since = (
                best + make_population(thread, POPULATION - BEST_KEPT, random_member),
                generation,
            )
            continue
        population = best + [others[index] for index in random.permutation(len(others))[OFFSPRING:]]
        population += make_population(thread, OFFSPRING, offspring)


def arrange(thread: SearchThread, colours: Colours) -> Iterator[np.ndarray]:
    """Evolve the colours' periods. Cells past the last period leave a colour unplaced."""
    periods = thread.arrays.days * thread.arrays.periods

    def slots(cells: np.ndarray) -> np.ndarray:
        return np.where(cells < periods, cells, NONE)

    def fitness_of(cells: np.ndarray) -> Fitness:
        rank = rank_of(thread, colours, slots(cells))
        return rank.unplaced * thread.arrays.scale + rank.hard, rank.soft

    for best in evolve(thread, colours.number, max(periods, colours.number), fitness_of):
        yield slots(positions(best.cells))


ALGORITHM = coloring_algorithm(arrange)
