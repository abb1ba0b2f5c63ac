"""Özcan's hill climbers: each reschedules, at random, the meetings that break its kind of rule."""

from enum import IntEnum

from solver.kernel.bits import lowest_bit
from solver.kernel.day_costs import day_cost
from solver.kernel.jit import entry, routine
from solver.kernel.kempe import grow_chain, may_start
from solver.kernel.link_costs import link_cost
from solver.kernel.move_staging import stage, unstage
from solver.kernel.placement_costs import most_room_gain, start_cost
from solver.kernel.problem_arrays import HARD, NONE, Links, entries, hard_part, soft_part
from solver.kernel.rng import below, pick
from solver.kernel.state import Places, State
from solver.kernel.struct import Bundle, Ints
from solver.kernel.try_move import attempt
from solver.papers.operators.room_clashes import room_clash_energy, room_clashes

TRIES = 12  # Places tested for each meeting.


class Climber(IntEnum):
    SECTION = 0  # Clashes within a section: C2.
    REQUIRED = 1  # Any clash or required rule: C3.
    WISHES = 2  # C9 and C10.


class Meetings(Bundle):
    lecture: Ints  # By section and then by course, so that each of those is a range.
    section: Ints  # [lecture]


@routine
def _broken_links(state: State, links: Links, lecture: int, places: Places) -> int:
    cost = 0
    for link in entries(links.others, lecture):
        cost += link_cost(state.plan, links, False, link, lecture, places, places)
    return hard_part(cost)


@routine
def _section_rival(state: State, meetings: Meetings, lecture: int, places: Places) -> int:
    """A meeting of its own section that is in its way, or NONE."""
    links = state.plan.time_links
    for link in entries(links.others, lecture):
        other = links.others.item[link]
        if meetings.section[other] == meetings.section[lecture] and (
            link_cost(state.plan, links, False, link, lecture, places, places) >= HARD
        ):
            return other
    return NONE


@routine
def _blame(state: State, meetings: Meetings, lecture: int, climber: int) -> int:
    """How much of what the climber mends involves this meeting."""
    plan, start, cost = state.plan, state.now.start[lecture], state.time_link_cost[lecture]
    if start < 0:
        return 0
    if climber == Climber.SECTION:
        return int(cost >= HARD and _section_rival(state, meetings, lecture, state.now) != NONE)
    cost += start_cost(plan, lecture, start) + most_room_gain(state, lecture)
    kind, tracks = lowest_bit(state.now.weeks[lecture]), plan.day_rules.crowded
    for position in entries(tracks, lecture):
        cost += day_cost(state, kind, plan.times.day[start], tracks.item[position])
    for position in entries(plan.week_rules.tallies, lecture):
        tally = plan.week_rules.tallies.item[position]
        row = tally * plan.kinds + kind * plan.week_rules.weekly[tally]
        cost += plan.week_rules.cost[tally, state.days_used[row]]
    if climber == Climber.WISHES:
        return soft_part(cost)
    return hard_part(cost) + room_clashes(state, lecture)


@entry
def count_offenders(state: State, meetings: Meetings, climber: int, first: int, end: int) -> int:
    count = 0
    for position in range(first, end):
        count += _blame(state, meetings, meetings.lecture[position], climber) > 0
    return count


@routine
def _propose(state: State, meetings: Meetings, lecture: int) -> bool:
    """Stage a random place, which it often trades with the meeting that its section has there."""
    plan, now = state.plan, state.now
    start = pick(state, plan.times.allowed, plan.times.profile[lecture])
    room = now.room[lecture]
    if below(state, 2):
        room = pick(state, plan.rooms.allowed, plan.rooms.profile[lecture])
    stage(state, lecture, start, room, plan.times.weeks[lecture, below(state, 2)])
    if below(state, 2):
        grow_chain(state, plan.lectures, False)  # Without rivals, this only brings its ties along.
    other = _section_rival(state, meetings, lecture, state.next) if below(state, 4) else NONE
    if other != NONE and not state.move.holds[other] and may_start(plan, other, now.start[lecture]):
        stage(state, other, now.start[lecture], now.room[other], now.weeks[other])
    for position in range(state.move.size):
        mover = state.move.item[position]
        before = _broken_links(state, plan.required_links, mover, now)
        if _broken_links(state, plan.required_links, mover, state.next) > before:
            return False  # C1 is kept at all times.
    return True


@entry
def climb(state: State, meetings: Meetings, climber: int, first: int, end: int) -> int:
    """Leave each offender of the range in the best place tested; return how many were."""
    tried = 0
    for position in range(first, end):
        lecture = meetings.lecture[position]
        for _ in range(TRIES):
            if not _blame(state, meetings, lecture, climber):
                break
            tried += 1
            if _propose(state, meetings, lecture):
                attempt(state, -room_clash_energy(state), False, True)
            unstage(state, 0)
    return tried
