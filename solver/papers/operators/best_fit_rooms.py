"""Asham's room assignment: from the smallest class up, each takes the tightest room that fits."""

from solver.kernel.jit import entry, routine
from solver.kernel.occupancy import shares
from solver.kernel.placement_costs import room_cost
from solver.kernel.problem_arrays import NONE, Plan, entries
from solver.kernel.state import FREE
from solver.kernel.struct import Bundle, Ints

UNAVAILABLE = 1 << 60
WHOLE = 1 << 30  # In place of the seats taken in a room that is not shared.


class Seating(Bundle):
    size: int
    lecture: Ints  # The first `size` meet at once. The smallest comes first.
    room: Ints  # [lecture] an option
    taken: Ints  # [room] seats, or FREE


@routine
def _spare_seats(plan: Plan, seating: Seating, lecture: int, option: int) -> int:
    spare = -plan.rooms.size[lecture]
    for part in entries(plan.rooms.parts, option):
        room = plan.rooms.parts.item[part]
        spare += plan.rooms.capacity[room] - max(seating.taken[room], 0)
        if seating.taken[room] != FREE and (spare < 0 or not shares(plan, lecture, option)):
            return UNAVAILABLE
    return spare


@entry
def best_fit(plan: Plan, seating: Seating) -> bool:
    """Return whether all have a room. Of those that a rule makes costly, the cheapest is taken."""
    rooms = plan.rooms
    for room in range(rooms.rooms):
        seating.taken[room] = FREE
    for position in range(seating.size):
        lecture, best, least = seating.lecture[position], NONE, UNAVAILABLE
        for listed in entries(rooms.allowed, rooms.profile[lecture]):
            option = rooms.allowed.item[listed]
            if best != NONE and room_cost(plan, lecture, option) > room_cost(plan, lecture, best):
                break
            spare = _spare_seats(plan, seating, lecture, option)
            if spare < least:
                best, least = option, spare
        if best == NONE:
            return False
        seating.room[lecture] = best
        for part in entries(rooms.parts, best):
            room = rooms.parts.item[part]
            seats = max(seating.taken[room], 0) + rooms.size[lecture]
            seating.taken[room] = seats if shares(plan, lecture, best) else WHOLE
    return True
