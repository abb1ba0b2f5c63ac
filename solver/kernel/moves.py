"""The kinds of move that annealing proposes. Each stages one, or returns False."""

from enum import IntEnum

from solver.kernel.bits import leading_zeros
from solver.kernel.jit import inline, routine
from solver.kernel.kempe import grow_chain, may_swap, other_weeks, pull_occupant
from solver.kernel.move_staging import stage
from solver.kernel.placement_costs import is_home, room_cost
from solver.kernel.problem_arrays import FORBIDDEN, NONE, entries
from solver.kernel.rng import below, pick, random_bits
from solver.kernel.state import State

SHORTEST_LIMIT = 6


class Move(IntEnum):
    TIME = 0  # To another time in the same room, swapping with at most one lecture.
    PLACE = 1  # The same, to another room as well.
    CHAIN = 2  # A Kempe chain whose lectures find rooms where they land.
    ROOM_CHAIN = 3  # A Kempe chain in which every lecture keeps its room.
    ROOM = 4  # To another room at the same time, swapping with its occupant.
    FAMILY_ROOM = 5  # All of a course to one room.
    WEEKS = 6  # Between odd and even weeks, at the same time or another.
    HOME = 7  # Back to a place in the previous timetable.


@inline
def _chain_limit(state: State) -> int:
    """Each doubling is half as likely, so hopeless long chains never take most of the time."""
    return SHORTEST_LIMIT << leading_zeros(random_bits(state) | 1 << 58)


@inline
def _some_room(state: State, lecture: int, slack: float) -> int:
    """An allowed room, redrawn a few times if its own cost already rules it out."""
    plan = state.plan
    affordable = room_cost(plan, lecture, state.now.room[lecture]) + slack
    room = NONE
    for _ in range(4):
        room = pick(state, plan.rooms.allowed, plan.rooms.profile[lecture])
        if room_cost(plan, lecture, room) <= affordable:
            break
    return room


@inline
def _sibling_room(state: State, lecture: int, slack: float) -> int:
    """Half of the time a room that its course already uses."""
    stability = state.plan.stability
    if stability.families.first[lecture] < stability.families.first[lecture + 1] and below(
        state, 2
    ):
        sibling = pick(state, stability.members, pick(state, stability.families, lecture))
        room = state.now.room[sibling]
        other = room not in (NONE, state.now.room[lecture])
        if other and room_cost(state.plan, lecture, room) != FORBIDDEN:
            return room
    return _some_room(state, lecture, slack)


@routine
def _family_room(state: State, lecture: int, room: int) -> bool:
    plan, now, stability = state.plan, state.now, state.plan.stability
    if stability.families.first[lecture] == stability.families.first[lecture + 1]:
        return False
    for position in entries(stability.members, pick(state, stability.families, lecture)):
        member = stability.members.item[position]
        if now.room[member] in (NONE, room) or state.move.holds[member]:
            continue
        if room_cost(plan, member, room) == FORBIDDEN:
            return False
        stage(state, member, now.start[member], room, now.weeks[member])
        pull_occupant(state, member)
    return state.move.size > 0


@routine
def _go_home(state: State, lecture: int) -> bool:
    plan, homes = state.plan, state.plan.homes
    first, end = (
        homes.starts.first[plan.twins[lecture]],
        homes.starts.first[plan.twins[lecture] + 1],
    )
    if first == end or is_home(plan, lecture, state.now, False):
        return False
    home = first + below(state, end - first)
    stage(state, lecture, homes.starts.item[home], homes.room[home], homes.weeks[home])
    return grow_chain(state, _chain_limit(state), below(state, 2) == 0)


@inline
def propose(state: State, kind: int, lecture: int, slack: float) -> bool:
    plan, now = state.plan, state.now
    start, room, weeks = now.start[lecture], now.room[lecture], now.weeks[lecture]
    if kind == Move.HOME:
        return _go_home(state, lecture)
    if kind in (Move.PLACE.value, Move.ROOM.value, Move.FAMILY_ROOM.value):
        room = _sibling_room(state, lecture, slack)
        if kind == Move.FAMILY_ROOM:
            return _family_room(state, lecture, room)
    if kind == Move.ROOM:
        stage(state, lecture, start, room, weeks)
        return room != now.room[lecture] and pull_occupant(state, lecture)
    if kind == Move.WEEKS:
        weeks = other_weeks(plan, lecture, weeks)
        if weeks == now.weeks[lecture]:
            return False
    if kind != Move.WEEKS or below(state, 2):
        start = pick(state, plan.times.allowed, plan.times.profile[lecture])
        if start == now.start[lecture]:
            return False
    if kind <= Move.PLACE and plan.uniform and not may_swap(state, lecture, start, room):
        state.work += 1
        return False
    stage(state, lecture, start, room, weeks)
    most = 2 if kind <= Move.PLACE else _chain_limit(state)
    return grow_chain(state, most, kind == Move.ROOM_CHAIN)


@routine
def propose_insertion(state: State, lecture: int) -> bool:
    times = state.plan.times
    if (
        times.allowed.first[times.profile[lecture]]
        == times.allowed.first[times.profile[lecture] + 1]
    ):
        return False
    start = pick(state, times.allowed, times.profile[lecture])
    stage(state, lecture, start, NONE, times.weeks[lecture, below(state, 2)])
    return True
