"""Threshold acceptance, a baseline for the deluge, over the same moves."""

from solver.kernel.annealing import MoveMix
from solver.kernel.jit import entry
from solver.kernel.move_staging import unstage
from solver.kernel.moves import propose
from solver.kernel.rng import random_below
from solver.kernel.state import State
from solver.kernel.try_move import try_move


@entry
def accept_thresholds(state: State, mix: MoveMix, first: float, moves: int) -> None:
    """The threshold falls evenly to 0. The timetable must be complete, and its problem simple."""
    for move in range(moves):
        kind = mix.kinds[random_below(state, len(mix.kinds))]
        if propose(state, kind, random_below(state, state.arrays.lectures), 0.0):
            try_move(state, first * (1 - move / moves), False, False)
        unstage(state, 0)
