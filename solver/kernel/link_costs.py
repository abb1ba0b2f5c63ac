"""The Pair shape: costs between two lectures, by their distance in time or by their rooms."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.building_change_costs import building_of
from solver.kernel.jit import inline, routine
from solver.kernel.problem_arrays import NONE, Links, Plan, entries
from solver.kernel.state import Places, State
from solver.kernel.struct import Longs
from solver.rules.core.measures import RoomTest


@routine
def _rooms_offend(
    plan: Plan, detail: int, lecture: int, own: Places, other: int, theirs: Places
) -> bool:
    """Judge two lectures of one day."""
    start, room = own.start[lecture], own.room[lecture]
    other_start, other_room = theirs.start[other], theirs.room[other]
    last, other_last = start + plan.length[lecture] - 1, other_start + plan.length[other] - 1
    wait = max(start - other_last, other_start - last) - 1
    limit, test, no_room = detail >> 2, detail & 3, plan.rooms.rooms
    if test == RoomTest.AT_ONCE_APART:
        return wait < 0 and (room != other_room or room == no_room)
    if test == RoomTest.IN_A_ROW_APART:
        return wait == 0 and room != other_room and no_room not in (room, other_room)
    here, there = building_of(plan, lecture, room), building_of(plan, other, other_room)
    if wait < 0 or here == there or min(here, there) == NONE:
        return False
    if test == RoomTest.TOO_FEW_PERIODS:
        return wait < limit
    route = plan.rooms.routes[here, there]
    available = plan.times.begins[max(start, other_start)] - plan.times.ends[min(last, other_last)]
    return available < (limit if route == NONE else route)


@inline
def _share(plan: Plan, weeks: int) -> int:
    total = 0
    while weeks:
        total += plan.share[lowest_bit(weeks)]
        weeks = without_lowest(weeks)
    return total


@inline
def link_cost(
    plan: Plan, links: Links, by_room: bool, link: int, lecture: int, own: Places, theirs: Places
) -> int:
    """The cost of one link of a placed lecture, with each end looked up in its own places."""
    other = links.others.item[link]
    distance = theirs.moment[other] - own.moment[lecture]
    if by_room:
        # Here the table says only whether the two are near enough to be worth judging.
        if not links.table[distance + plan.times.never] or not _rooms_offend(
            plan, links.detail[link], lecture, own, other, theirs
        ):
            return 0
        cost = links.multiplier[link]
    else:
        if (
            links.over_breaks
            and links.detail[link] < links.over_breaks
            and theirs.start[other] >= 0
        ):
            skipped = plan.times.breaks_before
            distance += skipped[own.start[lecture]] - skipped[theirs.start[other]]
        cost = links.multiplier[link] * links.table[links.detail[link] + distance]
    if plan.kinds == 1 or cost == 0:
        return cost
    if links.weekly[link]:
        return cost * _share(plan, own.weeks[lecture] & theirs.weeks[other])
    return cost * plan.scale


@inline
def links_after_move(state: State, links: Links, by_room: bool, lecture: int) -> int:
    """Summed over a move, this exceeds the change in cost by just what its lectures cost now.

    A link between two moving lectures is in that present cost twice, so one end adds its old cost
    in place of its new one. No term is negative, which lets a caller give up halfway.
    """
    plan, now, after, total = state.plan, state.now, state.next, 0
    for link in entries(links.others, lecture):
        other = links.others.item[link]
        if state.move.holds[other] and other < lecture:
            if now.start[lecture] >= 0:
                total += link_cost(plan, links, by_room, link, lecture, now, now)
        elif after.start[lecture] >= 0:
            total += link_cost(plan, links, by_room, link, lecture, after, after)
    state.work += (links.others.first[lecture + 1] - links.others.first[lecture]) >> 2
    return total


@inline
def settle_links(state: State, links: Links, by_room: bool, costs: Longs, lecture: int) -> None:
    """Bring `costs` up to date for a lecture that is about to take its next place."""
    plan, now = state.plan, state.now
    for link in entries(links.others, lecture):
        change = 0
        if state.next.start[lecture] >= 0:
            change += link_cost(plan, links, by_room, link, lecture, state.next, now)
        if now.start[lecture] >= 0:
            change -= link_cost(plan, links, by_room, link, lecture, now, now)
        costs[lecture] += change
        costs[links.others.item[link]] += change
