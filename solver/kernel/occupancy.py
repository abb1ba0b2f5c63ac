"""Who is where: the lectures under way in each slot, and what each room holds."""

from solver.kernel.bits import lowest_bit, without_lowest
from solver.kernel.jit import inline, routine
from solver.kernel.problem_arrays import FORBIDDEN, Plan, entries
from solver.kernel.state import CLOSED, FREE, SHARED, Places, State

SEVERAL = -4  # In place of a blocker: more than one lecture is in the way.


@inline
def mark_present(state: State, lecture: int, start: int, present: bool) -> None:
    bit = 1 << (lecture & 63)
    for slot in range(start, start + state.plan.length[lecture]):
        word = state.present[slot, lecture >> 6]
        state.present[slot, lecture >> 6] = word | bit if present else word & ~bit


@routine
def has_rival(state: State, lecture: int, places: Places) -> bool:
    """Whether somebody who attends it is already busy at its time in `places`."""
    clashes, start = state.plan.clashes, places.start[lecture]
    for slot in range(start, start + state.plan.length[lecture]):
        for position in entries(clashes.words, lecture):
            word = clashes.words.item[position]
            rivals = state.present[slot, word] & clashes.bits[position]
            while rivals:
                if places.weeks[word * 64 + lowest_bit(rivals)] & places.weeks[lecture]:
                    return True
                rivals = without_lowest(rivals)
    return False


@inline
def _one_cell_each(plan: Plan) -> bool:
    return plan.uniform != 0 and not plan.rooms.has_sharing and not plan.rooms.has_splits


@inline
def shares(plan: Plan, lecture: int, option: int) -> bool:
    return plan.rooms.shares[lecture] != 0 and option < plan.rooms.rooms


@inline
def has_seats(state: State, lecture: int, cell: int, room: int) -> bool:
    rooms = state.plan.rooms
    wanted = state.seats[cell, room] + rooms.size[lecture]
    return rooms.overflow_cost != FORBIDDEN or wanted <= rooms.capacity[room]


@routine
def _any_blocker(state: State, lecture: int, option: int) -> int:
    plan, start, found = state.plan, state.next.start[lecture], FREE
    for part in entries(plan.rooms.parts, option):
        room, weeks = plan.rooms.parts.item[part], state.next.weeks[lecture]
        while weeks:
            kind, weeks = lowest_bit(weeks), without_lowest(weeks)
            for slot in range(start, start + plan.length[lecture]):
                cell = slot * plan.kinds + kind
                other = state.occupant[cell, room]
                if other == CLOSED:
                    return CLOSED
                if other == SHARED:
                    if not (
                        shares(plan, lecture, option) and has_seats(state, lecture, cell, room)
                    ):
                        return SEVERAL
                elif other != FREE and other != found and state.next.start[other] >= 0:
                    if found != FREE:
                        return SEVERAL
                    found = other
    return found


@inline
def blocker(state: State, lecture: int, option: int) -> int:
    """The lecture that keeps this one out of a room at its next time; FREE, CLOSED or SEVERAL.

    A lecture that the move is about to unplace keeps nobody out.
    """
    if not _one_cell_each(state.plan):
        return _any_blocker(state, lecture, option)
    if option == state.plan.rooms.rooms:
        return FREE
    other = state.occupant[state.next.start[lecture], option]
    return FREE if other >= 0 and state.next.start[other] < 0 else other


@inline
def _overflow(state: State, cell: int, room: int) -> int:
    over = state.seats[cell, room] - state.plan.rooms.capacity[room]
    return max(0, over) if state.sharers[cell, room] > 1 else 0


@routine
def _book_any(state: State, lecture: int, places: Places, step: int) -> int:
    plan, start, option = state.plan, places.start[lecture], places.room[lecture]
    overflow = 0
    for part in entries(plan.rooms.parts, option):
        room, weeks = plan.rooms.parts.item[part], places.weeks[lecture]
        while weeks:
            kind, weeks = lowest_bit(weeks), without_lowest(weeks)
            for slot in range(start, start + plan.length[lecture]):
                cell = slot * plan.kinds + kind
                if not shares(plan, lecture, option):
                    state.occupant[cell, room] = lecture if step > 0 else FREE
                    continue
                before = _overflow(state, cell, room)
                state.sharers[cell, room] += step
                state.seats[cell, room] += step * plan.rooms.size[lecture]
                state.occupant[cell, room] = SHARED if state.sharers[cell, room] else FREE
                overflow += (_overflow(state, cell, room) - before) * plan.share[kind]
    return overflow * plan.rooms.overflow_cost


@inline
def book(state: State, lecture: int, places: Places, step: int) -> int:
    """Take (1) or give up (-1) the lecture's room; return the change in the cost of sharing."""
    plan, option = state.plan, places.room[lecture]
    if not _one_cell_each(plan):
        return _book_any(state, lecture, places, step)
    if option < plan.rooms.rooms:
        state.occupant[places.start[lecture], option] = lecture if step > 0 else FREE
    return 0
