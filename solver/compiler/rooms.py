"""What each room option costs a lecture, and what the rooms can hold."""

from collections.abc import Sequence

import numpy as np

from solver.compiler.array_builders import inverted, lists, numbered
from solver.compiler.room_options import RoomOption
from solver.kernel.problem_arrays import FORBIDDEN, NONE, RoomPlan
from solver.model import Problem
from solver.rules.core.cost_terms import NoRoomTerm, RoomTerm, RoomTimeTerm, SharingTerm


def compile_rooms(
    problem: Problem,
    options: Sequence[RoomOption],
    terms: Sequence[RoomTerm],
    time_terms: Sequence[RoomTimeTerm],
    sharing: Sequence[SharingTerm],
    optional: Sequence[NoRoomTerm],
    scale: int,
) -> RoomPlan:
    room_number = {room.code: number for number, room in enumerate(problem.rooms)}
    parts = [[room_number[code] for code in option] for option in options]
    profile, cost = _costs(problem, parts, terms, optional, scale)
    time_cost = _time_costs(problem, room_number, time_terms, scale)
    shares = np.zeros(len(problem.lectures), np.int8)
    for term in sharing:
        shares[list(term.lectures)] = 1

    building = {one.code: number for number, one in enumerate(problem.buildings)} | {None: NONE}
    routes = np.full((len(problem.buildings),) * 2, NONE)
    for route in problem.routes:
        origin, destination = building[route.origin], building[route.destination]
        routes[origin, destination] = routes[destination, origin] = route.minutes
    capacity = np.array([room.capacity for room in problem.rooms], np.int32)
    return RoomPlan(
        rooms=len(problem.rooms),
        profile=profile,
        cost=cost,
        allowed=lists(_in_order_of_preference(profile, cost, parts, capacity)),
        parts=lists(parts),
        time_cost=time_cost,
        has_time_costs=bool((time_cost > 0).any()),
        has_sharing=bool(shares.any()),
        has_splits=len(options) > len(problem.rooms) + 1,
        has_optional=any(term.lectures for term in optional),
        capacity=capacity,
        size=np.array(problem.roster.sizes),
        shares=shares,
        overflow_cost=next((t.weight for t in sharing if t.weight is not None), FORBIDDEN),
        building=np.array([building[problem.rooms[p[0]].building] if p else NONE for p in parts]),
        own_building=np.array([building[one.building] for one in problem.lectures]),
        routes=routes,
    )


def _costs(
    problem: Problem,
    parts: list[list[int]],
    terms: Sequence[RoomTerm],
    optional: Sequence[NoRoomTerm],
    scale: int,
) -> tuple[np.ndarray, np.ndarray]:
    rooms = [[problem.rooms[room] for room in option] for option in parts]
    amounts = [np.array([(one and term.amount(one)) or 0 for one in rooms]) for term in terms]
    terms_of = inverted(
        ((n, term.lectures) for n, term in enumerate(terms) if amounts[n].any()),
        len(problem.lectures),
    )
    needs = (lecture.needs_room for lecture in problem.lectures)
    waivers = inverted(((one.weight, one.lectures) for one in optional), len(problem.lectures))
    keys = zip(needs, map(tuple, terms_of), map(tuple, waivers), strict=True)
    profile, profiles = numbered(keys)
    has_room = np.array([bool(option) for option in parts])
    cost = np.zeros((len(profiles), len(parts)), np.int64)
    for row, (needs_room, numbers, prices) in zip(cost, profiles, strict=True):
        barred = (has_room != needs_room) & (not prices)
        row[~has_room] = sum(prices) * scale
        for number in numbers:
            if (weight := terms[number].weight) is None:
                barred |= amounts[number] > 0
            else:
                row += amounts[number] * weight * scale
        row[barred] = FORBIDDEN
    return profile, cost


def _in_order_of_preference(
    profile: np.ndarray, cost: np.ndarray, parts: list[list[int]], capacity: np.ndarray
) -> list[np.ndarray]:
    """Among equally cheap options, leave the rooms that others need most, and the largest, free."""
    ideal = cost == 0
    lectures = np.bincount(profile, minlength=len(cost))
    demand = (lectures / np.maximum(ideal.sum(axis=1), 1)) @ ideal
    seats = [capacity[option].sum() for option in parts]
    order = np.lexsort((seats, demand, [len(option) or np.inf for option in parts]))
    rows = [order[np.argsort(row[order], kind="stable")] for row in cost]
    return [options[row[options] != FORBIDDEN] for options, row in zip(rows, cost, strict=True)]


def _time_costs(
    problem: Problem, room_number: dict[str, int], terms: Sequence[RoomTimeTerm], scale: int
) -> np.ndarray:
    periods = len(problem.grid.periods)
    cost = np.zeros((len(problem.grid.days) * periods, len(room_number)), np.int64)
    for term in sorted(terms, key=lambda term: term.weight is None):
        cells = [day * periods + period for day, period in term.slots], room_number[term.room]
        cost[cells] = FORBIDDEN if term.weight is None else cost[cells] + term.weight * scale
    return cost
