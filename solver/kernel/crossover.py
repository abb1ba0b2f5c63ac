"""Crossover: the timetable in a state inherits the parts of another that do it good."""

import math

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import entry, inline, routine
from solver.kernel.move_staging import stage, unstage
from solver.kernel.occupancy import blocker
from solver.kernel.problem_arrays import entries
from solver.kernel.rng import below
from solver.kernel.state import Places, State
from solver.kernel.state_loading import differs
from solver.kernel.try_move import attempt

LARGEST_BLOCK = 128


@inline
def _inherit(state: State, father: Places, lecture: int) -> bool:
    if state.move.holds[lecture]:
        return True
    if father.start[lecture] < 0 or state.move.size == LARGEST_BLOCK:
        return False
    stage(state, lecture, father.start[lecture], father.room[lecture], father.weeks[lecture])
    return True


@routine
def _stage_block(state: State, father: Places, lecture: int, with_occupants: bool) -> bool:
    """A lecture takes its father's place, and so does each lecture that is then in the way."""
    plan, position = state.plan, 0
    whole = _inherit(state, father, lecture)
    while whole and position < state.move.size:
        member = state.move.item[position]
        position += 1
        for slot in range(father.start[member], father.start[member] + plan.length[member]):
            for index in entries(plan.clashes.words, member):
                word = plan.clashes.words.item[index]
                rivals = state.present[slot, word] & plan.clashes.bits[index]
                while rivals:
                    rival, rivals = word * 64 + lowest_bit(rivals), without_lowest(rivals)
                    if state.now.weeks[rival] & father.weeks[member]:
                        whole = whole and _inherit(state, father, rival)
        occupant = blocker(state, member, father.room[member])
        if with_occupants and occupant >= 0:
            whole = whole and _inherit(state, father, occupant)
    return whole


@entry
def cross(state: State, father: Places) -> int:
    """Inherit each block that costs nothing more, and return how many were taken.

    A block brings the occupants of its rooms along; failing that, it is repaired by finding it
    other rooms.
    """
    lectures, taken = state.plan.lectures, 0
    first = below(state, lectures)
    for step in range(lectures):
        lecture = (first + step) % lectures
        limit = math.inf if state.now.start[lecture] < 0 else 0.0
        for repair in range(2):
            if differs(lecture, state.now, father) and _stage_block(
                state, father, lecture, not repair
            ):
                taken += attempt(state, limit, True, False)
            unstage(state, 0)
    return taken
