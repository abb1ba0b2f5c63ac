"""The Day shape: each track's day is a bit mask, priced by a table or by its program."""

from solver.kernel.bits import (
    count_bits,
    leading_zeros,
    lowest_bit,
    shift_down,
    stretch,
    without_lowest,
)
from solver.kernel.jit import entry, inline, routine
from solver.kernel.problem_arrays import DayPlan, entries
from solver.kernel.state import Places, State
from solver.rules.core.measures import DayMeasure


@inline
def _lowest_run(mask: int) -> int:
    first = lowest_bit(mask)
    return stretch(first, lowest_bit(~shift_down(mask, first)))


@inline
def _runs_longer_than(mask: int, length: int) -> int:
    """Keep the bits that have at least `length` others directly below them."""
    for _ in range(length):
        mask &= mask << 1
    return mask


@routine
def _measure(measure: int, limit: int, marked: int, busy: int) -> int:
    first = lowest_bit(busy)
    waiting = stretch(first, 64 - leading_zeros(busy) - first) & ~busy
    if measure == DayMeasure.GAPS_OVER:
        return max(0, count_bits(waiting & ~marked) - limit)
    if measure == DayMeasure.PERIODS_OVER:
        return max(0, count_bits(busy) - limit)
    if measure == DayMeasure.PERIODS_UNDER:
        return max(0, limit - count_bits(busy))
    if measure == DayMeasure.RUNS_OVER:
        return count_bits(_runs_longer_than(busy, limit))
    if measure == DayMeasure.SHORT_RUNS:
        long = _runs_longer_than(busy, limit)
        return count_bits(busy & ~(busy << 1)) - count_bits(long & ~(long << 1))
    if measure == DayMeasure.SHORT_DAY:
        return int(count_bits(busy) <= limit)
    if measure == DayMeasure.BUSY_IN:
        return count_bits(busy & marked)
    if measure == DayMeasure.NO_BREAK_IN:
        return int(_runs_longer_than(marked & ~busy, limit - 1) == 0)
    if measure == DayMeasure.LATE_OVER:
        return max(0, first - count_bits(marked & ~(-1 << first)) - limit)
    if measure == DayMeasure.SPAN_OVER:
        return max(0, count_bits(waiting | busy) - limit)
    if measure == DayMeasure.ANY_IN:
        return int(busy & marked != 0)
    over = 0  # WAITS_OVER
    while waiting:
        wait = _lowest_run(waiting)
        over += max(0, count_bits(wait & ~marked) - limit)
        waiting &= ~wait
    return over


@routine
def _run_program(rules: DayPlan, program: int, busy: int) -> int:
    cost, steps = 0, rules.steps
    if busy:
        for step in range(rules.first_step[program], rules.first_step[program + 1]):
            cost += steps[step, 3] * _measure(steps[step, 0], steps[step, 1], steps[step, 2], busy)
    return cost


@entry
def fill_table(rules: DayPlan, periods: int) -> None:
    for index in range(len(rules.table)):
        rules.table[index] = _run_program(rules, index >> periods, index & stretch(0, periods))


@inline
def day_cost(state: State, kind: int, day: int, track: int) -> int:
    """Before any allowance for the week."""
    rules, busy = state.plan.day_rules, state.busy[kind * state.plan.days + day, track]
    cost = (
        rules.table[busy]
        if rules.has_table
        else _run_program(rules, rules.program[day, track], busy)
    )
    return cost * rules.weight[track]


@inline
def _flip(state: State, kind: int, day: int, track: int, periods: int) -> int:
    rules, row = state.plan.day_rules, kind * state.plan.days + day
    before = state.busy[row, track]
    after = before ^ periods
    state.busy[row, track] = after
    if rules.has_table:
        change = rules.table[after] - rules.table[before]
    else:
        program = rules.program[day, track]
        change = _run_program(rules, program, after) - _run_program(rules, program, before)
    if rules.has_allowances and rules.allowance[track]:
        so_far, free = state.week_sum[kind, track], rules.allowance[track]
        state.week_sum[kind, track] = so_far + change
        return max(so_far + change, free) - max(so_far, free)
    return change


@inline
def _periods(state: State, lecture: int, places: Places, kind: int) -> int:
    """The bits that it fills in its day, in one kind of week; none if it is unplaced."""
    start = places.start[lecture]
    if start < 0 or not places.weeks[lecture] >> kind & 1:
        return 0
    return stretch(state.plan.times.period[start], state.plan.length[lecture])


@inline
def flip_days(state: State, lecture: int, priced: bool) -> int:
    """Move the lecture in its tracks to its next place, or back; return the change in cost.

    Flips commute, so the changes of a whole move add up rightly in whatever order they are made.
    """
    plan, now, after, rules = state.plan, state.now, state.next, state.plan.day_rules
    day = plan.times.day[max(now.start[lecture], 0)]
    next_day = plan.times.day[max(after.start[lecture], 0)]
    total, weeks = 0, now.weeks[lecture] | after.weeks[lecture]
    while weeks:
        kind, weeks = lowest_bit(weeks), without_lowest(weeks)
        row, next_row = kind * plan.days + day, kind * plan.days + next_day
        periods = _periods(state, lecture, now, kind)
        next_periods = _periods(state, lecture, after, kind)
        for position in entries(rules.tracks, lecture):
            track = rules.tracks.item[position]
            if priced or (rules.has_allowances and rules.allowance[track]):
                change = _flip(state, kind, day, track, periods)
                change += _flip(state, kind, next_day, track, next_periods)
                total += change * rules.weight[track] * plan.share[kind]
            else:
                state.busy[row, track] ^= periods
                state.busy[next_row, track] ^= next_periods
    return total


@routine
def count_crowded(state: State, lecture: int, places: Places, step: int) -> int:
    """Add (1) or remove (-1) the lecture in the tracks where lectures may overlap."""
    plan, start = state.plan, places.start[lecture]
    crowded = plan.day_rules.crowded
    total, weeks = 0, places.weeks[lecture] if start >= 0 else 0
    while weeks:
        kind, weeks = lowest_bit(weeks), without_lowest(weeks)
        day = plan.times.day[start]
        for position in entries(crowded, lecture):
            track, periods = crowded.item[position], 0
            for slot in range(start, start + plan.length[lecture]):
                before = state.crowd[slot * plan.kinds + kind, track]
                state.crowd[slot * plan.kinds + kind, track] = before + step
                if before == 0 or before + step == 0:
                    periods |= 1 << plan.times.period[slot]
            change = _flip(state, kind, day, track, periods)
            total += change * plan.day_rules.weight[track] * plan.share[kind]
    return total
