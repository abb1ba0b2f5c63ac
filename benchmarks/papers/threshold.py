"""Threshold acceptance, a baseline for the deluge, over the same moves."""

from solver.kernel.annealing import Menu
from solver.kernel.jit import entry
from solver.kernel.move_staging import unstage
from solver.kernel.moves import propose
from solver.kernel.rng import below
from solver.kernel.state import State
from solver.kernel.try_move import attempt


@entry
def accept_thresholds(state: State, menu: Menu, first: float, moves: int) -> None:
    """The threshold falls evenly to 0. The timetable must be complete, and its problem plain."""
    for move in range(moves):
        kind = menu.kinds[below(state, len(menu.kinds))]
        if propose(state, kind, below(state, state.plan.lectures), 0.0):
            attempt(state, first * (1 - move / moves), False, False)
        unstage(state, 0)
