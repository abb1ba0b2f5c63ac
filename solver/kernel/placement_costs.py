"""The Placement and Room sequence shapes: what a lecture's own start and room cost."""

from solver.kernel.building_change_costs import journeys_cost
from solver.kernel.jit import inline
from solver.kernel.problem_arrays import Plan, entries
from solver.kernel.state import Places, State


@inline
def start_cost(plan: Plan, lecture: int, start: int) -> int:
    return plan.times.cost[plan.times.profile[lecture], start]


@inline
def room_cost(plan: Plan, lecture: int, room: int) -> int:
    return plan.rooms.cost[plan.rooms.profile[lecture], room]


@inline
def room_cost_in(plan: Plan, lecture: int, places: Places) -> int:
    """What the lecture's room costs, with the hours at which it would rather be free."""
    start, room, rooms = places.start[lecture], places.room[lecture], plan.rooms
    if start < 0:
        return 0
    cost = room_cost(plan, lecture, room)
    if rooms.has_time_costs:
        for part in entries(rooms.parts, room):
            for slot in range(start, start + plan.length[lecture]):
                cost += rooms.time_cost[slot, rooms.parts.item[part]]
    return cost


@inline
def count_rooms(state: State, lecture: int, places: Places, step: int) -> int:
    """Add (1) or remove (-1) the lecture in its families; return the change in cost."""
    stability, rooms, room = state.plan.stability, state.plan.rooms, places.room[lecture]
    if places.start[lecture] < 0 or (rooms.has_optional and room == rooms.rooms):
        return 0
    total = 0
    for position in entries(stability.families, lecture):
        family = stability.families.item[position]
        before, used = state.in_room[family, room], state.rooms_used[family]
        now_used = used + (before == 0) - (before + step == 0)
        state.in_room[family, room] = before + step
        state.rooms_used[family] = now_used
        most = stability.most[family]
        total += stability.cost[family] * (max(now_used, most) - max(used, most))
    return total


@inline
def most_room_gain(state: State, lecture: int) -> int:
    """The most that giving a placed lecture another place can save on rooms."""
    plan, room = state.plan, state.now.room[lecture]
    gain = room_cost_in(plan, lecture, state.now) + state.room_link_cost[lecture]
    for position in entries(plan.stability.families, lecture):
        family = plan.stability.families.item[position]
        too_many = state.rooms_used[family] > plan.stability.most[family]
        gain += plan.stability.cost[family] * (too_many & (state.in_room[family, room] == 1))
    if plan.journeys.count:
        gain += journeys_cost(state, lecture)
    if plan.rooms.has_sharing and plan.rooms.overflow_cost > 0:
        seats = plan.rooms.size[lecture] * plan.length[lecture]
        gain += plan.rooms.overflow_cost * seats * plan.scale
    return gain


@inline
def is_home(plan: Plan, lecture: int, places: Places, in_any_room: bool) -> bool:
    homes = plan.homes
    for home in entries(homes.starts, plan.twins[lecture]):
        if (
            homes.starts.item[home] == places.start[lecture]
            and homes.weeks[home] == places.weeks[lecture]
            and (in_any_room or homes.room[home] == places.room[lecture])
        ):
            return True
    return False
