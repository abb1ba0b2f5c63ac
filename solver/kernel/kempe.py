"""Kempe chains: a lecture goes to another time, and those in its way come back to where it was."""

from solver.kernel.bits import count_bits, lowest_bit, without_lowest
from solver.kernel.jit import inline, routine
from solver.kernel.link_costs import link_cost
from solver.kernel.move_staging import stage
from solver.kernel.occupancy import blocker
from solver.kernel.placement_costs import room_cost, start_cost
from solver.kernel.problem_arrays import FORBIDDEN, HARD, NONE, Plan, entries
from solver.kernel.state import State


@inline
def other_weeks(plan: Plan, lecture: int, weeks: int) -> int:
    """Odd for even and even for odd; the same weeks for a lecture that has no choice."""
    return plan.times.weeks[lecture, 0] ^ plan.times.weeks[lecture, 1] ^ weeks


@inline
def may_start(plan: Plan, lecture: int, start: int) -> bool:
    return 0 <= start < len(plan.times.day) and start_cost(plan, lecture, start) != FORBIDDEN


@inline
def _make_way(state: State, other: int, member: int, room: int) -> bool:
    """Stage `other` to go the opposite way to `member`, whose next place it is in."""
    plan, now = state.plan, state.now
    shift = state.next.start[member] - now.start[member]
    start, weeks = now.start[other] - shift, now.weeks[other]
    if not plan.uniform:
        if 0 < abs(shift) < plan.length[member]:  # It has to jump over the whole of its neighbour.
            start = now.start[other] - shift // abs(shift) * plan.length[member]
        if state.next.weeks[member] != now.weeks[member]:
            weeks = other_weeks(plan, other, weeks)
        if not may_start(plan, other, start):
            start = now.start[member]  # Lectures of two programmes keep to different starts.
    if start_cost(plan, other, start) == FORBIDDEN:
        return False
    if state.move.size == 1 and plan.twins[other] == plan.twins[member]:
        return False  # Trading places would change nothing.
    stage(state, other, start, room, weeks)
    return True


@inline
def _pull_rivals(state: State, member: int, most: int) -> bool:
    plan, move, start = state.plan, state.move, state.next.start[member]
    for slot in range(start, start + plan.length[member]):
        for position in entries(plan.clashes.words, member):
            word = plan.clashes.words.item[position]
            rivals = state.present[slot, word] & plan.clashes.bits[position]
            while rivals:
                rival, rivals = word * 64 + lowest_bit(rivals), without_lowest(rivals)
                if move.holds[rival] or not state.now.weeks[rival] & state.next.weeks[member]:
                    continue
                if move.size >= most or not _make_way(state, rival, member, state.now.room[rival]):
                    return False
    return True


@routine
def _pull_ties(state: State, member: int) -> bool:
    """Take along whatever a required rule holds to it, where the move would tear that loose."""
    plan, now, ties = state.plan, state.now, state.plan.ties
    for link in entries(ties.others, member):
        tied = ties.others.item[link]
        if (
            not state.move.holds[tied]
            and link_cost(plan, ties, False, link, member, state.next, now) >= HARD
            and link_cost(plan, ties, False, link, member, now, now) < HARD
        ):
            start = now.start[tied] + state.next.start[member] - now.start[member]
            if not may_start(plan, tied, start):
                return False
            stage(state, tied, start, now.room[tied], now.weeks[tied])
    return True


@inline
def pull_occupant(state: State, member: int) -> bool:
    """Have the lecture in the room that `member` wants take its old room and time."""
    other = blocker(state, member, state.next.room[member])
    if other < 0 or state.move.holds[other]:
        return True
    room = state.now.room[member]
    if room_cost(state.plan, other, room) == FORBIDDEN:
        room = NONE
    return _make_way(state, other, member, room)


@inline
def _rivals_at(state: State, lecture: int, start: int) -> tuple[int, int]:
    """How many there are and, if there is just one, which; without a branch to mispredict."""
    clashes, count, rival = state.plan.clashes, 0, 0
    for position in entries(clashes.words, lecture):
        word = clashes.words.item[position]
        rivals = state.present[start, word] & clashes.bits[position]
        count += count_bits(rivals)
        rival += count_bits(rivals) * (word * 64 + lowest_bit(rivals))
    return count, rival


@inline
def may_swap(state: State, lecture: int, start: int, room: int) -> bool:
    """A quick look, for uniform problems, at whether a chain of two could take it there."""
    count, other = _rivals_at(state, lecture, start)
    if count > 1:
        return False
    if count == 0:
        other = state.occupant[start, room] if room < state.plan.rooms.rooms else NONE
    return other < 0 or _rivals_at(state, other, state.now.start[lecture])[0] == count


@routine
def grow_chain(state: State, most: int, with_occupants: bool) -> bool:
    """Extend the staged move until nobody is in its way; fail past `most` lectures.

    With occupants, every lecture also clears the room that it wants. Without, only a lecture that
    would otherwise move alone does.
    """
    move, position = state.move, 0
    while position < move.size:
        member = move.item[position]
        position += 1
        state.work += 2
        if not _pull_rivals(state, member, most):
            return False
        if state.plan.has_ties and not _pull_ties(state, member):
            return False
        clears_room = (with_occupants or move.size == 1) and state.next.room[member] != NONE
        if clears_room and not pull_occupant(state, member):
            return False
    return True
