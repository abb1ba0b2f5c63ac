"""Asham, Soliman and Ramadan, "Trans Genetic Coloring Approach for Timetabling Problem": graph
colouring, in which each colour takes the first period that suits it.
"""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from solver.kernel.problem_arrays import NONE
from solver.kernel.state import Places
from solver.model import Problem
from solver.papers.coloring_phases import Colours, colour
from solver.papers.evolution import follow
from solver.papers.feasible_timetable import Legal
from solver.papers.operators.best_fit_rooms import best_fit
from solver.papers.operators.insertion import insert
from solver.papers.operators.vertex_merging import best_triple, merge
from solver.search.algorithm import Method
from solver.search.shared_search import Rank
from solver.search.thread import Walker

# Yields arrangements: for each colour its slot, or NONE.
Arranger = Callable[[Walker, Colours], Iterable[np.ndarray]]


def rank_of(walker: Walker, colours: Colours, slots: np.ndarray) -> Rank:
    walker.load(colours.places(walker.plan, slots))
    walker.iterations += walker.plan.lectures
    return walker.rank


def first_fit(walker: Walker, colours: Colours) -> list[np.ndarray]:
    """The first empty period that adds no cost; failing that, the first that breaks no rule."""
    slots, empty = (
        np.full(colours.number, NONE),
        list(range(walker.plan.days * walker.plan.periods)),
    )
    for number in range(min(colours.number, len(empty))):
        cost, harms = rank_of(walker, colours, slots).soft, {}
        for slot in empty:
            slots[number] = slot
            rank = rank_of(walker, colours, slots)
            harms[slot] = rank.unplaced + rank.hard, rank.soft > cost
        slots[number] = min(empty, key=harms.__getitem__)
        empty.remove(slots[number])
        if walker.race.stopped:
            break
    return [slots]


def _build(arrange: Arranger, walker: Walker, problem: Problem, start: Places) -> None:
    """Lectures that their colour leaves without a place take any that is free."""
    colours, legal = colour(walker), Legal(walker)

    def completed(slots: np.ndarray) -> Places:
        legal.load(colours.places(walker.plan, slots))
        legal.reinsert()
        return legal.copy()

    follow(walker, start, map(completed, arrange(walker, colours)))


def method_with(arrange: Arranger) -> Method:
    return Method(build=partial(_build, arrange), operators=(best_triple, merge, best_fit, insert))


METHOD = method_with(first_fit)
