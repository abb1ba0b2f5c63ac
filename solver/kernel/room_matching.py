"""Finds rooms for the lectures of a move, shifting others to another room where need be."""

from solver.kernel.jit import routine
from solver.kernel.move_staging import add
from solver.kernel.occupancy import blocker, book
from solver.kernel.placement_costs import room_cost
from solver.kernel.problem_arrays import FORBIDDEN, NONE, entries
from solver.kernel.state import FREE, MOST_DISPLACED, State


@routine
def _cheapest_free(state: State, lecture: int) -> int:
    plan, best = state.plan, NONE
    allowed, stability = plan.rooms.allowed, plan.stability
    for position in entries(allowed, plan.rooms.profile[lecture]):
        if blocker(state, lecture, allowed.item[position]) == FREE:
            best = allowed.item[position]
            break
    if best == NONE:
        return NONE
    for position in entries(stability.families, lecture):
        family = stability.families.item[position]
        worth = room_cost(plan, lecture, best) + stability.cost[family]
        for member in entries(stability.members, family):
            room = state.now.room[stability.members.item[member]]
            if (
                room != NONE
                and stability.members.item[member] != lecture
                and FORBIDDEN < room_cost(plan, lecture, room) < worth
                and blocker(state, lecture, room) == FREE
            ):
                return room
    return best


@routine
def find_path(state: State, lecture: int) -> tuple[int, int]:
    """Search breadth first for lectures that can each take the next one's room.

    This is the augmenting path of bipartite matching. It returns a position in `state.displaced`
    and a free room for that lecture, whose own room goes to the one at `displacer[position]`, and
    so on back to position 0. On failure it returns how many it tried, and NONE.
    """
    rooms, size, position = state.plan.rooms, 1, 0
    state.displaced[0] = lecture
    state.visit += 1
    while position < size:
        seeker = state.displaced[position]
        state.work += 2
        for entry in entries(rooms.allowed, rooms.profile[seeker]):
            room = rooms.allowed.item[entry]
            if room < rooms.rooms and state.visited[room] == state.visit:
                continue
            other = blocker(state, seeker, room)
            if other == FREE and (position == 0 or room < rooms.rooms):
                return position, room
            if (
                other >= 0
                and size < MOST_DISPLACED
                and state.next.room[other] == room < rooms.rooms
            ):
                state.visited[room] = state.visit
                state.displaced[size], state.displacer[size] = other, position
                size += 1
        position += 1
    return size, NONE


@routine
def seat(state: State, lecture: int) -> tuple[bool, int]:
    """Book some room for a lifted lecture. Return whether there was one, and the cost of sharing.

    Lectures that change room to make way join the move.
    """
    position, room, cost = 0, _cheapest_free(state, lecture), 0
    if room == NONE:
        position, room = find_path(state, lecture)
        if room == NONE:
            return False, 0
    while position:
        other = state.displaced[position]
        add(state.move, other)
        vacated = state.next.room[other]
        cost += book(state, other, state.next, -1)
        state.next.room[other] = room
        cost += book(state, other, state.next, 1)
        position, room = state.displacer[position], vacated
    state.next.room[lecture] = room
    return True, cost + book(state, lecture, state.next, 1)
