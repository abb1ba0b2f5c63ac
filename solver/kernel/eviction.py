"""Works out which lectures must leave so that the first one of the move can be placed."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import inline, routine
from solver.kernel.link_costs import link_cost
from solver.kernel.move_staging import stage_removal, unstage
from solver.kernel.occupancy import shares
from solver.kernel.problem_arrays import FORBIDDEN, HARD, NONE, Links, entries
from solver.kernel.room_matching import find_path
from solver.kernel.state import CLOSED, FREE, SHARED, State
from solver.kernel.struct import Longs

IMPOSSIBLE = 1 << 60


@inline
def _evict(state: State, weight: Longs, lecture: int) -> int:
    if state.move.holds[lecture]:
        return 0
    stage_removal(state, lecture)
    return weight[lecture]


@inline
def weigh_rivals(
    state: State, weight: Longs, lecture: int, start: int, weeks: int, bound: int, evict: bool
) -> int:
    """The weight of the lectures that clash with it there; any sum past `bound` may be short."""
    clashes, total = state.plan.clashes, 0
    for slot in range(start, start + state.plan.length[lecture]):
        for position in entries(clashes.words, lecture):
            word = clashes.words.item[position]
            rivals = state.present[slot, word] & clashes.bits[position]
            while rivals:
                rival, rivals = word * 64 + lowest_bit(rivals), without_lowest(rivals)
                # A long rival counts in the first slot that the two share.
                if state.now.weeks[rival] & weeks and slot == max(start, state.now.start[rival]):
                    total += _evict(state, weight, rival) if evict else weight[rival]
            if total > bound:
                return total
    return total


@inline
def _evict_linked(state: State, weight: Longs, links: Links, by_room: bool, lecture: int) -> int:
    total, after = 0, state.next
    for link in entries(links.others, lecture):
        if link_cost(state.plan, links, by_room, link, lecture, after, after) >= HARD:
            total += _evict(state, weight, links.others.item[link])
    return total


@routine
def _evict_sharers(
    state: State, weight: Longs, option: int, room: int, slot: int, kind: int
) -> int:
    plan, lecture, total = state.plan, state.move.item[0], 0
    seats = plan.rooms.capacity[room] - plan.rooms.size[lecture]
    for word in range((plan.lectures + 63) >> 6):
        present = state.present[slot, word]
        while present:
            other, present = word * 64 + lowest_bit(present), without_lowest(present)
            if state.next.room[other] == room and state.next.weeks[other] >> kind & 1:
                fits = plan.rooms.size[other] <= seats or plan.rooms.overflow_cost != FORBIDDEN
                if fits and shares(plan, lecture, option):
                    seats -= plan.rooms.size[other]
                else:
                    total += _evict(state, weight, other)
    return total


@routine
def _clear_room(state: State, weight: Longs, lecture: int, option: int) -> int:
    plan, start, total = state.plan, state.next.start[lecture], 0
    state.work += 2
    for part in entries(plan.rooms.parts, option):
        room, weeks = plan.rooms.parts.item[part], state.next.weeks[lecture]
        while weeks:
            kind, weeks = lowest_bit(weeks), without_lowest(weeks)
            for slot in range(start, start + plan.length[lecture]):
                other = state.occupant[slot * plan.kinds + kind, room]
                if other == CLOSED:
                    return IMPOSSIBLE
                if other == SHARED:
                    total += _evict_sharers(state, weight, option, room, slot, kind)
                elif other != FREE:
                    total += _evict(state, weight, other)
    return total


@routine
def _clear_cheapest_room(state: State, weight: Longs, lecture: int, by_links: bool) -> int:
    """Try each room in turn, evicting whatever it holds and, if asked, whatever is too far away."""
    plan, kept, best, least = state.plan, state.move.size, NONE, IMPOSSIBLE
    for position in entries(plan.rooms.allowed, plan.rooms.profile[lecture]):
        option = state.next.room[lecture] = plan.rooms.allowed.item[position]
        total = _clear_room(state, weight, lecture, option)
        if by_links and total < least:
            total += _evict_linked(state, weight, plan.room_links, True, lecture)
        unstage(state, kept)
        if total < least:
            best, least = option, total
            if total == 0:
                break
    state.next.room[lecture] = best
    if best != NONE:
        _clear_room(state, weight, lecture, best)
        if by_links:
            _evict_linked(state, weight, plan.room_links, True, lecture)
    return least


@routine
def make_space(state: State, weight: Longs, lecture: int, bound: int) -> int:
    """Stage the removal of the lightest lectures that let it take its staged time; weigh them."""
    plan, after = state.plan, state.next
    start, weeks = after.start[lecture], after.weeks[lecture]
    total = weigh_rivals(state, weight, lecture, start, weeks, IMPOSSIBLE, True)
    total += _evict_linked(state, weight, plan.required_links, False, lecture)
    if total > bound:
        return total
    if plan.has_required_room_links:
        return total + _clear_cheapest_room(state, weight, lecture, True)
    reached, room = find_path(state, lecture)
    if room != NONE:
        return total
    # Whichever of the lectures that the search reached leaves, a path to its room opens.
    lightest, least = NONE, IMPOSSIBLE
    for position in range(1, reached):
        if weight[state.displaced[position]] < least:
            lightest = state.displaced[position]
            least = weight[lightest]
    if lightest == NONE or not plan.uniform or plan.rooms.has_sharing:
        kept = state.move.size
        cleared = _clear_cheapest_room(state, weight, lecture, False)
        if cleared <= least:
            return total + cleared
        unstage(state, kept)
        after.room[lecture] = NONE
    return total + _evict(state, weight, lightest)
