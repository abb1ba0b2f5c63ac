"""The inner loop of simulated annealing, at one temperature."""

from solver.kernel.jit import entry
from solver.kernel.lecture_selection import select_lecture
from solver.kernel.move_staging import unstage
from solver.kernel.moves import MoveKind, propose, propose_insertion
from solver.kernel.rng import exponential, random_below
from solver.kernel.state import State
from solver.kernel.struct import Flags, Longs, Struct
from solver.kernel.try_move import try_move

# A room is proposed only if it costs at most this many times the temperature more.
ROOM_SLACK = 3


class MoveMix(Struct):
    """How often each kind of move is drawn, and what each has achieved."""

    kinds: Flags  # Each kind of move is repeated in proportion to its frequency.
    tried: Longs  # [kind]
    work: Longs
    moved: Longs  # [kind] lectures moved; a chain counts only if it is longer than a swap


@entry
def anneal(state: State, mix: MoveMix, temperature: float, moves: int, work: int) -> int:
    """Try up to `moves` moves or `work` units of work, and return how many moves were tried."""
    may_clash = not state.arrays.uniform or state.arrays.has_tight_links != 0
    end = state.work + work
    for tried in range(moves):
        before = state.work
        if before >= end:
            return tried
        state.work += 3
        kind, lecture = mix.kinds[random_below(state, len(mix.kinds))], select_lecture(state)
        if state.now.start[lecture] < 0:
            # Placing a lecture outweighs any wish or move, but not a broken required rule.
            if propose_insertion(state, lecture):
                try_move(state, state.objective.hard / 2, True, False)
        elif propose(state, kind, lecture, ROOM_SLACK * temperature):
            size = state.move.size
            limit = max(temperature * exponential(state), state.objective.level - state.score.soft)
            if try_move(state, limit, may_clash, False):
                mix.moved[kind] += size if size > 2 or kind <= MoveKind.PLACE else 0
        else:
            unstage(state, 0)
        mix.tried[kind] += 1
        mix.work[kind] += state.work - before
    return moves
