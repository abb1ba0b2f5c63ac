"""Prices the staged move, and makes it or takes it back. Every change to a state goes through here.

Times are priced before rooms are even looked for, since most moves are lost on their times alone.
"""

from solver.kernel.building_change_costs import recount_journeys
from solver.kernel.day_costs import count_crowded, flip_days
from solver.kernel.jit import inline, routine
from solver.kernel.link_costs import links_after_move, settle_links
from solver.kernel.move_staging import add, copy_place, unstage
from solver.kernel.occupancy import blocker, book, has_rival, mark_present
from solver.kernel.placement_costs import (
    count_rooms,
    is_home,
    most_room_gain,
    room_cost_in,
    start_cost,
)
from solver.kernel.problem_arrays import NONE, hard_part, soft_part
from solver.kernel.room_matching import seat
from solver.kernel.scoring import beats_best, energy, keep_as_best, move_energy
from solver.kernel.state import FREE, Places, State
from solver.kernel.week_costs import count_days


@inline
def _retimed(state: State, lecture: int) -> bool:
    now, after = state.now, state.next
    return now.start[lecture] != after.start[lecture] or now.weeks[lecture] != after.weeks[lecture]


@inline
def _shift_times(state: State, source: Places, target: Places, priced: bool) -> int:
    """Bring the days and weeks from one set of places to the other."""
    plan, move, cost = state.plan, state.move, 0
    for position in range(move.size):
        lecture = move.item[position]
        if not _retimed(state, lecture):
            continue
        cost += flip_days(state, lecture, priced)
        if len(plan.week_rules.weekly):
            cost += count_days(state, lecture, source, -1) + count_days(state, lecture, target, 1)
        if plan.day_rules.crowded_tracks:
            cost += count_crowded(state, lecture, source, -1)
            cost += count_crowded(state, lecture, target, 1)
        if priced:
            tracks = plan.day_rules.tracks.first
            state.work += 4 + tracks[lecture + 1] - tracks[lecture]
    return cost


@routine
def _take_back_times(state: State) -> None:
    _shift_times(state, state.next, state.now, False)


@inline
def _shift_rooms(state: State, source: Places, target: Places) -> int:
    cost = 0
    for position in range(state.move.size):
        lecture = state.move.item[position]
        cost += count_rooms(state, lecture, source, -1) + count_rooms(state, lecture, target, 1)
        if state.plan.journeys.count:
            cost += recount_journeys(state, lecture, source, target)
            cost += recount_journeys(state, lecture, target, target)
    return cost


@inline
def _more_moved(state: State, in_any_room: bool) -> int:
    more = 0
    for position in range(state.move.size if state.plan.homes.previous else 0):
        lecture = state.move.item[position]
        more += is_home(state.plan, lecture, state.now, False)
        more -= is_home(state.plan, lecture, state.next, in_any_room)
    return more


@routine
def _book_all(state: State, places: Places, step: int) -> int:
    cost = 0
    for position in range(state.move.size):
        lecture = state.move.item[position]
        if places.start[lecture] >= 0:
            mark_present(state, lecture, places.start[lecture], step > 0)
            if places.room[lecture] != NONE:
                cost += book(state, lecture, places, step)
    return cost


@routine
def _settle_in(state: State, may_clash: bool, keep_rooms: bool) -> tuple[bool, int]:
    """Put the lifted lectures in their next places. One left with room NONE holds no room."""
    move, after, fits, cost = state.move, state.next, True, 0
    staged = move.size
    for position in range(staged):
        lecture = move.item[position]
        if after.start[lecture] < 0:
            continue
        fits = fits and not (may_clash and has_rival(state, lecture, after))
        mark_present(state, lecture, after.start[lecture], True)
        if after.room[lecture] != NONE and blocker(state, lecture, after.room[lecture]) == FREE:
            cost += book(state, lecture, after, 1)
        else:
            after.room[lecture] = NONE
            fits = fits and not keep_rooms
    for position in range(staged):
        lecture = move.item[position]
        if fits and after.start[lecture] >= 0 and after.room[lecture] == NONE:
            fits, sharing = seat(state, lecture)
            cost += sharing
    return fits, cost


@routine
def _commit(state: State, cost: int, more_moved: int) -> None:
    plan, move, score = state.plan, state.move, state.score
    for position in range(move.size):
        lecture = move.item[position]
        if _retimed(state, lecture):
            settle_links(state, plan.time_links, False, state.time_link_cost, lecture)
        settle_links(state, plan.room_links, True, state.room_link_cost, lecture)
        score.unplaced += (state.next.start[lecture] < 0) - (state.now.start[lecture] < 0)
        copy_place(lecture, state.next, state.now)
        move.holds[lecture] = False
        add(state.changed, lecture)
    move.size = 0
    score.hard += hard_part(cost)
    score.soft += soft_part(cost)
    score.moved += more_moved
    if beats_best(state):
        keep_as_best(state)


@routine
def _attempt_rooms(
    state: State, cost: int, limit: float, may_clash: bool, keep_rooms: bool
) -> bool:
    plan, move = state.plan, state.move
    state.work += 8 * move.size
    cost += _book_all(state, state.now, -1)
    fits, sharing = _settle_in(state, may_clash, keep_rooms)
    if fits:
        cost += sharing + _shift_rooms(state, state.now, state.next)
        for position in range(move.size):
            lecture = move.item[position]
            cost += room_cost_in(plan, lecture, state.next) - room_cost_in(plan, lecture, state.now)
            cost -= state.room_link_cost[lecture]
        more_moved = _more_moved(state, False)
        limit -= move_energy(state, more_moved)
        for position in range(move.size if len(plan.room_links.multiplier) else 0):
            if energy(state, cost) <= limit:
                cost += links_after_move(state, plan.room_links, True, move.item[position])
        if energy(state, cost) <= limit:
            _commit(state, cost, more_moved)
            return True
        _shift_rooms(state, state.next, state.now)
    _book_all(state, state.next, -1)
    _book_all(state, state.now, 1)
    return False


@routine
def attempt(state: State, limit: float, may_clash: bool, keep_rooms: bool) -> bool:
    """Make the staged move if it fits and adds at most `limit` to the energy; else drop it.

    Its starts and rooms must be allowed ones. Without `may_clash` the caller vouches that nobody
    ends up in two places. With `keep_rooms` it fails rather than use other rooms than those staged.
    """
    plan, move, now, after = state.plan, state.move, state.now, state.next
    cost = room_gain = 0
    time_limit = limit
    if plan.homes.previous:
        time_limit -= move_energy(state, _more_moved(state, True))
        most_gain = state.score.hard * state.prices.hard + state.score.soft * state.prices.soft
        if time_limit + most_gain < 0:
            unstage(state, 0)
            return False
    for position in range(move.size):
        lecture = move.item[position]
        if now.start[lecture] >= 0:
            cost -= start_cost(plan, lecture, now.start[lecture]) + state.time_link_cost[lecture]
            room_gain += most_room_gain(state, lecture)
        if after.start[lecture] >= 0:
            cost += start_cost(plan, lecture, after.start[lecture])
    cost += _shift_times(state, now, after, True)
    for position in range(move.size if len(plan.time_links.multiplier) else 0):
        if energy(state, cost - room_gain) > time_limit:
            break
        cost += links_after_move(state, plan.time_links, False, move.item[position])
    promising = energy(state, cost - room_gain) <= time_limit
    if promising and _attempt_rooms(state, cost, limit, may_clash, keep_rooms):
        return True
    _take_back_times(state)
    unstage(state, 0)
    return False
