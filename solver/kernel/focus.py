"""Chooses the lecture to move, leaning towards those whose moving can do most good."""

from solver.kernel.bits import lowest_bit
from solver.kernel.chance import below
from solver.kernel.day_costs import day_cost
from solver.kernel.jit import inline, routine
from solver.kernel.place_costs import is_home, most_room_gain
from solver.kernel.plan import HARD, entries
from solver.kernel.state import State

DRAWS = 16


@routine
def _breaks_a_rule(state: State, lecture: int) -> bool:
    plan, start = state.plan, state.now.start[lecture]
    if start < 0:
        return False
    cost = state.time_link_cost[lecture] + most_room_gain(state, lecture)
    kind = lowest_bit(state.now.weeks[lecture])
    for position in entries(plan.day_rules.tracks, lecture):
        cost += day_cost(state, kind, plan.times.day[start], plan.day_rules.tracks.item[position])
    for position in entries(plan.week_rules.tallies, lecture):
        tally = plan.week_rules.tallies.item[position]
        used = state.days_used[tally * plan.kinds + kind * plan.week_rules.weekly[tally]]
        cost += plan.week_rules.cost[tally, used]
    return cost >= HARD


@inline
def some_lecture(state: State) -> int:
    """While wishes are ignored, often one that breaks a rule; in a re-solve, one already moved."""
    plan = state.plan
    lecture = below(state, plan.lectures)
    if state.score.hard and not state.prices.soft and below(state, 2):
        for _ in range(DRAWS):
            if _breaks_a_rule(state, lecture):
                break
            lecture = below(state, plan.lectures)
    elif plan.homes.previous:
        for _ in range(DRAWS):
            if not is_home(plan, lecture, state.now, False):
                break
            lecture = below(state, plan.lectures)
    return lecture
