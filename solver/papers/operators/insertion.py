"""Qaurooni's ways of placing the unscheduled list: where there is space, or by shoving."""

from solver.kernel.eviction import IMPOSSIBLE, make_space, weigh_conflicts
from solver.kernel.jit import entry, routine
from solver.kernel.move_staging import stage, unstage
from solver.kernel.problem_arrays import NONE
from solver.kernel.rng import random_below
from solver.kernel.state import State
from solver.kernel.struct import Ints, Longs, Struct
from solver.kernel.try_move import try_move


class Unscheduled(Struct):
    lecture: Ints  # Scratch space for the list.
    students: Longs  # [lecture] what shoving it costs; at least 1
    shoved: Longs  # [lecture] how often it has been shoved


@routine
def _shuffle_unplaced(state: State, unscheduled: Unscheduled) -> int:
    size = 0
    for lecture in range(state.arrays.lectures):
        if state.now.start[lecture] < 0:
            index = random_below(state, size + 1)
            unscheduled.lecture[size] = unscheduled.lecture[index]
            unscheduled.lecture[index] = lecture
            size += 1
    return size


@routine
def _stage_time(state: State, students: Longs, lecture: int, choice: int, bound: int) -> int:
    """Stage one choice of start and weeks, with its evictions; return the students evicted."""
    times = state.arrays.times
    start = times.allowed.items[times.allowed.offsets[times.profile[lecture]] + (choice >> 1)]
    weeks = times.weeks[lecture, choice & 1]
    repeated = choice & 1 and weeks == times.weeks[lecture, 0]
    if repeated or weigh_conflicts(state, students, lecture, start, weeks, bound, False) > bound:
        return IMPOSSIBLE
    stage(state, lecture, start, NONE, weeks)
    return make_space(state, students, lecture, bound)


@entry
def insert(state: State, unscheduled: Unscheduled, most_starts: int, shove: bool) -> int:
    """Try each unplaced lecture once, in a random order; return how many places were looked at.

    The objective must weigh broken required rules alone.
    """
    times, students, tried = state.arrays.times, unscheduled.students, 0
    for index in range(_shuffle_unplaced(state, unscheduled)):
        lecture = unscheduled.lecture[index]
        profile = times.profile[lecture]
        choices = 2 * (times.allowed.offsets[profile + 1] - times.allowed.offsets[profile])
        fewest = IMPOSSIBLE - 1 if shove else 0
        for choice in range(choices if shove else 0):
            fewest = min(fewest, _stage_time(state, students, lecture, choice, fewest))
            unstage(state, 0)
        first = random_below(state, choices)
        for step in range(min(choices, 2 * most_starts)):
            tried += ~step & 1
            if _stage_time(state, students, lecture, (first + step) % choices, fewest) <= fewest:
                for evictee in range(1, state.move.size):
                    unscheduled.shoved[state.move.items[evictee]] += 1
                if try_move(state, 0.0, False, False):
                    break
            unstage(state, 0)
    return tried
