"""The inner loop of simulated annealing, at one temperature."""

from solver.kernel.jit import entry
from solver.kernel.lecture_selection import some_lecture
from solver.kernel.move_staging import unstage
from solver.kernel.moves import Move, propose, propose_insertion
from solver.kernel.rng import below, exponential
from solver.kernel.state import State
from solver.kernel.struct import Bundle, Flags, Longs
from solver.kernel.try_move import attempt

ROOM_SLACK = 3  # Temperatures by which a room may cost more than the present one and be proposed.


class Menu(Bundle):
    """Which moves to try, and what each kind has achieved."""

    kinds: Flags  # Each kind of move, as often as it should be drawn.
    tried: Longs  # [kind]
    work: Longs
    moved: Longs  # Lectures moved; by a chain, only where a swap could not have done it.


@entry
def anneal(state: State, menu: Menu, temperature: float, moves: int, work: int) -> int:
    """Try moves until either allowance is used up, and return how many were tried."""
    may_clash = not state.plan.uniform or state.plan.has_ties != 0
    end = state.work + work
    for tried in range(moves):
        before = state.work
        if before >= end:
            return tried
        state.work += 3
        kind, lecture = menu.kinds[below(state, len(menu.kinds))], some_lecture(state)
        if state.now.start[lecture] < 0:
            # Worth any wish or move, but not a broken rule.
            if propose_insertion(state, lecture):
                attempt(state, state.prices.hard / 2, True, False)
        elif propose(state, kind, lecture, ROOM_SLACK * temperature):
            size = state.move.size
            limit = max(temperature * exponential(state), state.prices.level - state.score.soft)
            if attempt(state, limit, may_clash, False):
                menu.moved[kind] += size if size > 2 or kind <= Move.PLACE else 0
        else:
            unstage(state, 0)
        menu.tried[kind] += 1
        menu.work[kind] += state.work - before
    return moves
