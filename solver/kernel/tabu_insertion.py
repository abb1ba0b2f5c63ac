"""Tabu search over the unplaced lectures: put one in, and evict whatever is in its way.

A place is taken if its evictions weigh little more than the lecture itself. Lectures grow heavier
while they wait, so those that are hard to place end up staying and the easy ones move around them.
While rules are repaired, those that a move breaks weigh too, and an offender may be lifted out.
"""

import math

from solver.kernel.eviction import IMPOSSIBLE, make_space, weigh_rivals
from solver.kernel.jit import entry, routine
from solver.kernel.lecture_selection import some_offender
from solver.kernel.move_staging import stage, stage_removal, unstage
from solver.kernel.problem_arrays import NONE
from solver.kernel.rng import below, exponential, pick
from solver.kernel.state import State
from solver.kernel.struct import Bundle, Ints, Ints2, Longs
from solver.kernel.try_move import attempt

TENURE = 3  # The most steps for which an evicted lecture may not go back.


class Waiting(Bundle):
    size: int
    lecture: Ints  # The first `size` are unplaced; the first `fresh` are yet to be tried.
    fresh: int
    step: int
    heeds_rules: bool
    weight: Longs  # [lecture]
    barred_until: Ints2  # [lecture, start] the step from which it may go back there


@routine
def _choose_time(
    state: State, waiting: Waiting, lecture: int, bound: int, thorough: bool
) -> tuple[int, int]:
    """The first time whose evictions weigh at most `bound`; if thorough, the lightest."""
    times, weight = state.plan.times, waiting.weight
    first = times.allowed.first[times.profile[lecture]]
    starts = times.allowed.first[times.profile[lecture] + 1] - first
    choices = 1 if times.weeks[lecture, 0] == times.weeks[lecture, 1] else 2
    best_start, best_weeks = NONE, 0
    position, parity = below(state, starts), below(state, 2)
    state.work += 3 * starts
    for _ in range(starts):
        position = position + 1 if position + 1 < starts else 0
        start = times.allowed.item[first + position]
        if waiting.barred_until[lecture, start] > waiting.step:
            continue
        for choice in range(choices):
            weeks = times.weeks[lecture, choice ^ parity]
            if weigh_rivals(state, weight, lecture, start, weeks, bound, False) > bound:
                continue
            stage(state, lecture, start, NONE, weeks)
            total = make_space(state, weight, lecture, bound)
            unstage(state, 0)
            if total == 0 or (total <= bound and not thorough):
                return start, weeks
            if total <= bound:
                best_start, best_weeks, bound = start, weeks, total - 1
    return best_start, best_weeks


@routine
def _insert(state: State, waiting: Waiting, lecture: int, bound: int, thorough: bool) -> bool:
    start, weeks = _choose_time(state, waiting, lecture, bound, thorough)
    if start == NONE:
        return False
    rooms = state.plan.rooms
    room = pick(state, rooms.allowed, rooms.profile[lecture]) if waiting.heeds_rules else NONE
    stage(state, lecture, start, room, weeks)
    spare = bound - make_space(state, waiting.weight, lecture, IMPOSSIBLE)
    evicted = state.move.size - 1
    for position in range(evicted):
        victim = state.move.item[position + 1]
        waiting.lecture[waiting.size + position] = victim
        tenure = 1 + below(state, TENURE)
        waiting.barred_until[victim, state.now.start[victim]] = waiting.step + tenure
    if not attempt(state, float(spare) if waiting.heeds_rules else math.inf, False, False):
        return False
    waiting.size += evicted
    return True


@routine
def _lift(state: State, waiting: Waiting, lecture: int, slack: float) -> None:
    if state.now.start[lecture] >= 0:
        stage_removal(state, lecture)
        if attempt(state, slack - waiting.weight[lecture], False, False):
            waiting.lecture[waiting.size] = lecture
            waiting.size += 1


@entry
def place(state: State, waiting: Waiting, heat: float, steps: int, work: int) -> int:
    """Go on until nothing is waiting or either allowance is used up; return the steps taken."""
    end = state.work + work
    if waiting.heeds_rules and state.offenders.size:
        _lift(state, waiting, some_offender(state), heat * exponential(state))
    for step in range(steps):
        if waiting.size == 0 or state.work >= end:
            return step
        waiting.step += 1
        thorough = waiting.fresh > 0
        if thorough:
            waiting.fresh -= 1
            position = waiting.fresh
        else:
            position = below(state, waiting.size)
        lecture = waiting.lecture[position]
        waiting.weight[lecture] += 1
        bound = waiting.weight[lecture] + int(heat * exponential(state))
        if _insert(state, waiting, lecture, bound, thorough):
            waiting.size -= 1
            waiting.lecture[position] = waiting.lecture[waiting.size]
    return steps
