"""Random numbers from a state's own stream, so that each thread repeats for a seed."""

import math

from numba import int64, uint64

from solver.kernel.bits import leading_zeros, shift_down
from solver.kernel.jit import inline
from solver.kernel.problem_arrays import Lists
from solver.kernel.state import State


@inline
def random_bits(state: State) -> int:
    """Knuth's 64-bit linear congruential generator: use only the high bits."""
    word = uint64(state.random) * uint64(6364136223846793005) + uint64(1442695040888963407)
    state.random = int64(word)
    return state.random


@inline
def below(state: State, bound: int) -> int:
    return (shift_down(random_bits(state), 33) * bound) >> 31


@inline
def pick(state: State, lists: Lists, row: int) -> int:
    """An item of a row that is not empty."""
    first = lists.first[row]
    return lists.item[first + below(state, lists.first[row + 1] - first)]


@inline
def exponential(state: State) -> float:
    """Close to -log of a uniform number: exact at powers of two and straight between them."""
    word = shift_down(random_bits(state), 1) | 1
    zeros = leading_zeros(word)
    return (zeros + 1 - shift_down(word << zeros, 11) * 2.0**-52) * math.log(2.0)
