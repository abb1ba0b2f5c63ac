"""The Journey shape: how often each journey changes buildings, in a day and in a week."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import inline, routine
from solver.kernel.problem_arrays import NONE, Plan, entries
from solver.kernel.state import Places, State


@inline
def building_of(plan: Plan, lecture: int, room: int) -> int:
    own = plan.rooms.own_building[lecture]
    return plan.rooms.building[room] if own == NONE else own


@inline
def _changes(state: State, journey: int, kind: int, day: int, places: Places) -> int:
    plan, members, starts = state.plan, state.plan.journeys.members, 0
    for position in entries(members, journey):
        lecture = members.item[position]
        period = places.start[lecture] - day * plan.periods
        if 0 <= period < plan.periods and places.weeks[lecture] >> kind & 1:
            building = building_of(plan, lecture, places.room[lecture])
            if building != NONE:
                state.stops[period] = building
                starts |= 1 << period
    changes, last = 0, NONE
    while starts:
        building, starts = state.stops[lowest_bit(starts)], without_lowest(starts)
        changes += last not in (NONE, building)
        last = building
    return changes


@inline
def journey_cost(state: State, journey: int, kind: int, day: int) -> int:
    """That of one day, and of its week."""
    plan, rules = state.plan, state.plan.journeys
    cost = rules.day_cost[journey, state.day_changes[kind * plan.days + day, journey]]
    return (cost + rules.week_cost[journey, state.week_changes[kind, journey]]) * plan.share[kind]


@routine
def recount_journeys(state: State, lecture: int, held: Places, target: Places) -> int:
    """Count afresh, as in `target`, the day that `held` has it on; return the change in cost."""
    plan, start, total = state.plan, held.start[lecture], 0
    weeks = held.weeks[lecture] if start >= 0 else 0
    while weeks:
        kind, weeks = lowest_bit(weeks), without_lowest(weeks)
        day = plan.times.day[start]
        for position in entries(plan.journeys.journeys, lecture):
            journey, row = plan.journeys.journeys.item[position], kind * plan.days + day
            more = _changes(state, journey, kind, day, target) - state.day_changes[row, journey]
            state.work += 3
            if more:
                total -= journey_cost(state, journey, kind, day)
                state.day_changes[row, journey] += more
                state.week_changes[kind, journey] += more
                total += journey_cost(state, journey, kind, day)
    return total


@routine
def journeys_cost(state: State, lecture: int) -> int:
    """What the journeys through a placed lecture cost, on its day and in the week."""
    plan, weeks, total = state.plan, state.now.weeks[lecture], 0
    day = plan.times.day[state.now.start[lecture]]
    while weeks:
        kind, weeks = lowest_bit(weeks), without_lowest(weeks)
        for position in entries(plan.journeys.journeys, lecture):
            total += journey_cost(state, plan.journeys.journeys.item[position], kind, day)
    return total
