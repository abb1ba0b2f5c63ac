"""Counts the lectures too many in the rooms of a relaxed plan, where any number may share one."""

from solver.kernel.jit import routine
from solver.kernel.state import Places, State


@routine
def _count(state: State, lecture: int, places: Places, step: int) -> int:
    """Add (1) or remove (-1) the lecture in its room; return the change in clashes."""
    plan, start, room, change = state.plan, places.start[lecture], places.room[lecture], 0
    if start < 0 or room >= plan.rooms.rooms:
        return 0
    for kind in range(plan.kinds):
        if places.weeks[lecture] >> kind & 1:
            for slot in range(start, start + plan.length[lecture]):
                before = state.sharers[slot * plan.kinds + kind, room]
                state.sharers[slot * plan.kinds + kind, room] = before + step
                change += (max(before + step, 1) - max(before, 1)) * plan.share[kind]
    return change


@routine
def room_clashes(state: State, lecture: int) -> int:
    """How many would go if it left."""
    _count(state, lecture, state.now, -1)
    return _count(state, lecture, state.now, 1)


@routine
def _shift(state: State, source: Places, target: Places) -> int:
    change = 0
    for position in range(state.move.size):
        lecture = state.move.item[position]
        change += _count(state, lecture, source, -1) + _count(state, lecture, target, 1)
    return change


@routine
def room_clash_energy(state: State) -> float:
    """What the staged move adds by its room clashes, which `attempt` does not price."""
    change = _shift(state, state.now, state.next)
    _shift(state, state.next, state.now)
    return change * state.prices.hard
