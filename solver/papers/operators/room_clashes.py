"""Counts room clashes on relaxed arrays, where any number of lectures may share a room."""

from solver.kernel.jit import routine
from solver.kernel.state import Assignment, State


@routine
def _count(state: State, lecture: int, assignment: Assignment, step: int) -> int:
    """Add (1) or remove (-1) the lecture in its room; return the change in clashes."""
    arrays, start, room, change = (
        state.arrays,
        assignment.start[lecture],
        assignment.room[lecture],
        0,
    )
    if start < 0 or room >= arrays.rooms.rooms:
        return 0
    for week_class in range(arrays.week_classes):
        if assignment.weeks[lecture] >> week_class & 1:
            for slot in range(start, start + arrays.length[lecture]):
                before = state.sharers[slot * arrays.week_classes + week_class, room]
                state.sharers[slot * arrays.week_classes + week_class, room] = before + step
                change += (max(before + step, 1) - max(before, 1)) * arrays.week_share[week_class]
    return change


@routine
def room_clashes(state: State, lecture: int) -> int:
    """How many room clashes would disappear if the lecture were unplaced."""
    _count(state, lecture, state.now, -1)
    return _count(state, lecture, state.now, 1)


@routine
def _shift(state: State, source: Assignment, target: Assignment) -> int:
    change = 0
    for index in range(state.move.size):
        lecture = state.move.items[index]
        change += _count(state, lecture, source, -1) + _count(state, lecture, target, 1)
    return change


@routine
def room_clash_energy(state: State) -> float:
    """The energy that the staged move adds by room clashes, which `try_move` does not count."""
    change = _shift(state, state.now, state.next)
    _shift(state, state.next, state.now)
    return change * state.objective.hard
