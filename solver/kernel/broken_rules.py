"""Goes through a whole timetable, on a plan without wishes, to see which rules it breaks."""

from solver.kernel.building_change_costs import journeys_cost
from solver.kernel.day_costs import day_cost
from solver.kernel.jit import entry, routine
from solver.kernel.link_costs import link_cost
from solver.kernel.move_staging import add
from solver.kernel.problem_arrays import Links, entries, hard_part
from solver.kernel.state import State
from solver.kernel.struct import Bundle, Flags, Longs


class Faults(Bundle):
    """Whether each of the plan's parts costs anything."""

    tracks: Flags
    tallies: Flags
    families: Flags
    journeys: Flags
    time_links: Flags
    room_links: Flags


@routine
def _track_cost(state: State, track: int) -> int:
    plan, rules, total = state.plan, state.plan.day_rules, 0
    for kind in range(plan.kinds):
        week = -rules.allowance[track] * rules.weight[track]
        for day in range(plan.days):
            week += day_cost(state, kind, day, track)
        total += max(0, week) * plan.share[kind]
    return total


@routine
def _tally_cost(state: State, tally: int) -> int:
    plan, rules, total = state.plan, state.plan.week_rules, 0
    for kind in range(plan.kinds):
        row = tally * plan.kinds + kind * rules.weekly[tally]
        week = rules.cost[tally, state.days_used[row]]
        for day in range(plan.days):
            excess = max(0, state.on_day[row, day] - rules.most_a_day[tally])
            week += excess * rules.excess_cost[tally]
        total += week * plan.share[kind]
    return total


@routine
def _journey_cost(state: State, journey: int) -> int:
    plan, rules, total = state.plan, state.plan.journeys, 0
    for kind in range(plan.kinds):
        week = rules.week_cost[journey, state.week_changes[kind, journey]]
        for day in range(plan.days):
            week += rules.day_cost[journey, state.day_changes[kind * plan.days + day, journey]]
        total += week * plan.share[kind]
    return total


@routine
def _links_cost(state: State, links: Links, by_room: bool, costs: Longs, broken: Flags) -> int:
    """Only a lecture whose links cost something can have a broken one."""
    total = 0
    for lecture in range(state.plan.lectures):
        if costs[lecture]:
            costs[lecture] = 0
            for link in entries(links.others, lecture):
                cost = link_cost(state.plan, links, by_room, link, lecture, state.now, state.now)
                broken[link] = cost > 0
                costs[lecture] += cost
            total += costs[lecture]
    return total // 2


@routine
def _offends(state: State, faults: Faults, lecture: int) -> bool:
    plan = state.plan
    if state.time_link_cost[lecture] or state.room_link_cost[lecture]:
        return True
    for flags, lists in (
        (faults.tracks, plan.day_rules.tracks),
        (faults.tracks, plan.day_rules.crowded),
        (faults.tallies, plan.week_rules.tallies),
        (faults.families, plan.stability.families),
    ):
        for position in entries(lists, lecture):
            if flags[lists.item[position]]:
                return True
    return plan.journeys.count > 0 and journeys_cost(state, lecture) > 0


@entry
def audit(state: State, faults: Faults) -> None:
    """Flag what is broken, list the lectures in it, and score it at the plan's present weights.

    The flags of the links must have been cleared.
    """
    plan, total = state.plan, 0
    for track in range(len(faults.tracks)):
        cost = _track_cost(state, track)
        faults.tracks[track], total = cost > 0, total + cost
    for tally in range(len(faults.tallies)):
        cost = _tally_cost(state, tally)
        faults.tallies[tally], total = cost > 0, total + cost
    for family in range(len(faults.families)):
        excess = max(0, state.rooms_used[family] - plan.stability.most[family])
        faults.families[family], total = excess > 0, total + excess * plan.stability.cost[family]
    for journey in range(len(faults.journeys)):
        cost = _journey_cost(state, journey)
        faults.journeys[journey], total = cost > 0, total + cost
    total += _links_cost(state, plan.time_links, False, state.time_link_cost, faults.time_links)
    total += _links_cost(state, plan.room_links, True, state.room_link_cost, faults.room_links)
    state.score.hard = hard_part(total)
    state.offenders.size = 0
    for lecture in range(plan.lectures):
        state.offenders.holds[lecture] = False
        if state.now.start[lecture] >= 0 and _offends(state, faults, lecture):
            add(state.offenders, lecture)
