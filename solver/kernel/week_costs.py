"""The Week shape: how many days each tally uses, and how many lectures it has on each."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import inline
from solver.kernel.problem_arrays import entries
from solver.kernel.state import Places, State


@inline
def _count(state: State, tally: int, kind: int, day: int, step: int) -> int:
    row, rules = tally * state.plan.kinds + kind, state.plan.week_rules
    before, used = state.on_day[row, day], state.days_used[row]
    now_used = used + (before == 0) - (before + step == 0)
    state.on_day[row, day] = before + step
    state.days_used[row] = now_used
    excess = step * (max(before, before + step) > rules.most_a_day[tally])
    return rules.cost[tally, now_used] - rules.cost[tally, used] + excess * rules.excess_cost[tally]


@inline
def count_days(state: State, lecture: int, places: Places, step: int) -> int:
    """Add (1) or remove (-1) the lecture in its tallies; return the change in cost."""
    plan, start = state.plan, places.start[lecture]
    if start < 0:
        return 0
    rules, day, total = plan.week_rules, plan.times.day[start], 0
    for position in entries(rules.tallies, lecture):
        tally = rules.tallies.item[position]
        if not rules.weekly[tally]:
            total += _count(state, tally, 0, day, step) * plan.scale
            continue
        weeks = places.weeks[lecture]
        while weeks:
            kind, weeks = lowest_bit(weeks), without_lowest(weeks)
            total += _count(state, tally, kind, day, step) * plan.share[kind]
    return total
