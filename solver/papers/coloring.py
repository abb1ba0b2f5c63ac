"""Asham, Soliman and Ramadan, "Trans Genetic Coloring Approach for Timetabling Problem": graph
colouring, in which each colour takes the first period that suits it.
"""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from solver.kernel.problem_arrays import NONE
from solver.kernel.state import Assignment
from solver.model import Problem
from solver.model.ranking import Rank
from solver.papers.coloring_phases import Colours, colour
from solver.papers.evolution import run_generations
from solver.papers.feasible_timetable import FeasibleTimetable
from solver.papers.operators.best_fit_rooms import best_fit
from solver.papers.operators.insertion import insert
from solver.papers.operators.vertex_merging import best_triple, merge
from solver.search.algorithm import Algorithm
from solver.search.thread import SearchThread

# Yields arrangements: for each colour its slot, or NONE.
Arranger = Callable[[SearchThread, Colours], Iterable[np.ndarray]]


def rank_of(thread: SearchThread, colours: Colours, slots: np.ndarray) -> Rank:
    thread.load(colours.assignment(thread.arrays, slots))
    thread.iterations += thread.arrays.lectures
    return thread.rank


def first_fit(thread: SearchThread, colours: Colours) -> list[np.ndarray]:
    """Give each colour the first empty period that adds no cost, or else that breaks no rule."""
    slots, empty = (
        np.full(colours.number, NONE),
        list(range(thread.arrays.days * thread.arrays.periods)),
    )
    for number in range(min(colours.number, len(empty))):
        cost, harms = rank_of(thread, colours, slots).soft, {}
        for slot in empty:
            slots[number] = slot
            rank = rank_of(thread, colours, slots)
            harms[slot] = rank.unplaced + rank.hard, rank.soft > cost
        slots[number] = min(empty, key=harms.__getitem__)
        empty.remove(slots[number])
        if thread.shared.stopped:
            break
    return [slots]


def _build(arrange: Arranger, thread: SearchThread, problem: Problem, start: Assignment) -> None:
    """Colour and arrange the lectures. Those left without a place take any that is free."""
    colours, timetable = colour(thread), FeasibleTimetable(thread)

    def completed(slots: np.ndarray) -> Assignment:
        timetable.load(colours.assignment(thread.arrays, slots))
        timetable.reinsert()
        return timetable.copy()

    run_generations(thread, start, map(completed, arrange(thread, colours)))


def coloring_algorithm(arrange: Arranger) -> Algorithm:
    return Algorithm(
        build=partial(_build, arrange), operators=(best_triple, merge, best_fit, insert)
    )


ALGORITHM = coloring_algorithm(first_fit)
