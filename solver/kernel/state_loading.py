"""Brings a state to a given timetable."""

import math

from solver.kernel.jit import entry, inline
from solver.kernel.move_staging import stage, stage_removal
from solver.kernel.scoring import keep_as_best
from solver.kernel.state import Places, State
from solver.kernel.try_move import attempt


@inline
def differs(lecture: int, one: Places, other: Places) -> bool:
    return (
        one.start[lecture] != other.start[lecture]
        or one.room[lecture] != other.room[lecture]
        or one.weeks[lecture] != other.weeks[lecture]
    )


@entry
def load(state: State, places: Places) -> None:
    """Take these places, which must be allowed ones, and forget any better timetable seen before.

    Of two lectures that clash, the later one is left unplaced.
    """
    for lecture in range(state.plan.lectures):
        if state.now.start[lecture] >= 0 and differs(lecture, state.now, places):
            stage_removal(state, lecture)
            attempt(state, math.inf, False, True)
    for lecture in range(state.plan.lectures):
        if state.now.start[lecture] < 0 <= places.start[lecture]:
            stage(
                state, lecture, places.start[lecture], places.room[lecture], places.weeks[lecture]
            )
            attempt(state, math.inf, True, True)
    keep_as_best(state)
