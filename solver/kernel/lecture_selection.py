"""Chooses the lecture to move next."""

from solver.kernel.change_costs import at_previous_place
from solver.kernel.jit import inline
from solver.kernel.rng import random_below
from solver.kernel.state import State

DRAWS = 16


@inline
def random_violator(state: State) -> int:
    return state.violators.items[random_below(state, state.violators.size)]


@inline
def select_lecture(state: State) -> int:
    """A random lecture, biased towards violators in a repair and moved ones in a re-solve."""
    arrays = state.arrays
    lecture = random_below(state, arrays.lectures)
    if state.violators.size and random_below(state, 2):
        lecture = random_violator(state)
    elif arrays.previous.placed:
        for _ in range(DRAWS):
            if not at_previous_place(state, lecture):
                break
            lecture = random_below(state, arrays.lectures)
    return lecture
