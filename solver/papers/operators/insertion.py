"""Qaurooni's ways of placing the unscheduled list: where there is space, or by shoving."""

from solver.kernel.eviction import IMPOSSIBLE, make_space, weigh_rivals
from solver.kernel.jit import entry, routine
from solver.kernel.move_staging import stage, unstage
from solver.kernel.problem_arrays import NONE
from solver.kernel.rng import below
from solver.kernel.state import State
from solver.kernel.struct import Bundle, Ints, Longs
from solver.kernel.try_move import attempt


class Unscheduled(Bundle):
    lecture: Ints  # Room for the list.
    students: Longs  # [lecture] what shoving it costs; at least 1
    shoved: Longs  # [lecture] how often it has been


@routine
def _shuffle_unplaced(state: State, unscheduled: Unscheduled) -> int:
    size = 0
    for lecture in range(state.plan.lectures):
        if state.now.start[lecture] < 0:
            position = below(state, size + 1)
            unscheduled.lecture[size] = unscheduled.lecture[position]
            unscheduled.lecture[position] = lecture
            size += 1
    return size


@routine
def _stage_time(state: State, students: Longs, lecture: int, choice: int, bound: int) -> int:
    """Stage its nth start and weeks, with what must leave; return the students of those."""
    times = state.plan.times
    start = times.allowed.item[times.allowed.first[times.profile[lecture]] + (choice >> 1)]
    weeks = times.weeks[lecture, choice & 1]
    repeated = choice & 1 and weeks == times.weeks[lecture, 0]
    if repeated or weigh_rivals(state, students, lecture, start, weeks, bound, False) > bound:
        return IMPOSSIBLE
    stage(state, lecture, start, NONE, weeks)
    return make_space(state, students, lecture, bound)


@entry
def insert(state: State, unscheduled: Unscheduled, most_starts: int, shove: bool) -> int:
    """Try each unplaced lecture once, in a random order; return how many places were looked at.

    Prices must be on broken rules alone.
    """
    times, students, tried = state.plan.times, unscheduled.students, 0
    for position in range(_shuffle_unplaced(state, unscheduled)):
        lecture = unscheduled.lecture[position]
        profile = times.profile[lecture]
        choices = 2 * (times.allowed.first[profile + 1] - times.allowed.first[profile])
        fewest = IMPOSSIBLE - 1 if shove else 0
        for choice in range(choices if shove else 0):
            fewest = min(fewest, _stage_time(state, students, lecture, choice, fewest))
            unstage(state, 0)
        first = below(state, choices)
        for step in range(min(choices, 2 * most_starts)):
            tried += ~step & 1
            if _stage_time(state, students, lecture, (first + step) % choices, fewest) <= fewest:
                for victim in range(1, state.move.size):
                    unscheduled.shoved[state.move.item[victim]] += 1
                if attempt(state, 0.0, False, False):
                    break
            unstage(state, 0)
    return tried
