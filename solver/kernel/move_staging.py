"""Puts a move together in `state.next`, before anything is priced or changed."""

from solver.kernel.jit import inline
from solver.kernel.problem_arrays import NONE
from solver.kernel.state import LectureSet, Places, State


@inline
def add(lectures: LectureSet, lecture: int) -> None:
    if not lectures.holds[lecture]:
        lectures.holds[lecture] = True
        lectures.item[lectures.size] = lecture
        lectures.size += 1


@inline
def copy_place(lecture: int, source: Places, target: Places) -> None:
    target.start[lecture] = source.start[lecture]
    target.room[lecture] = source.room[lecture]
    target.weeks[lecture] = source.weeks[lecture]
    target.moment[lecture] = source.moment[lecture]


@inline
def stage(state: State, lecture: int, start: int, room: int, weeks: int) -> None:
    """`room` is a preference, and may be NONE: the lecture gets another if that one is taken."""
    add(state.move, lecture)
    state.next.start[lecture] = start
    state.next.room[lecture] = room
    state.next.weeks[lecture] = weeks
    state.next.moment[lecture] = state.plan.times.moment[start]


@inline
def stage_removal(state: State, lecture: int) -> None:
    add(state.move, lecture)
    state.next.start[lecture] = NONE
    state.next.room[lecture] = NONE
    state.next.weeks[lecture] = 1
    state.next.moment[lecture] = state.plan.times.never


@inline
def unstage(state: State, kept: int) -> None:
    """Drop all but the first `kept` lectures from the move."""
    move = state.move
    for position in range(kept, move.size):
        move.holds[move.item[position]] = False
        copy_place(move.item[position], state.now, state.next)
    move.size = kept
