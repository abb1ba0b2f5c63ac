"""Compiles the cost of each room option for each lecture, and the facts about rooms."""

from collections.abc import Sequence

import numpy as np

from solver.compiler.array_builders import number_distinct, ragged_array, sets_by_lecture
from solver.compiler.room_options import RoomOption
from solver.compiler.room_times import closed_week_classes, room_time_costs
from solver.kernel.problem_arrays import FORBIDDEN, NONE, RoomArrays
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
) -> RoomArrays:
    room_number = {room.code: number for number, room in enumerate(problem.rooms)}
    parts = [[room_number[code] for code in option] for option in options]
    profile, cost = _costs(problem, parts, terms, optional, scale)
    closed = closed_week_classes(problem, room_number, time_terms)
    first_time_row, time_cost = room_time_costs(problem, room_number, time_terms, closed, scale)
    shares = np.zeros(len(problem.lectures), np.int8)
    for term in sharing:
        shares[list(term.lectures)] = 1

    building = {record.code: number for number, record in enumerate(problem.buildings)} | {
        None: NONE
    }
    routes = np.full((len(problem.buildings),) * 2, NONE)
    for route in problem.routes:
        origin, destination = building[route.origin], building[route.destination]
        routes[origin, destination] = routes[destination, origin] = route.minutes
    capacity = np.array([room.capacity for room in problem.rooms], np.int32)
    return RoomArrays(
        rooms=len(problem.rooms),
        profile=profile,
        cost=cost,
        allowed=ragged_array(_in_order_of_preference(profile, cost, parts, capacity)),
        parts=ragged_array(parts),
        closed=closed,
        time_cost=time_cost,
        first_time_row=first_time_row,
        has_time_costs=bool((time_cost > 0).any()),
        has_sharing=bool(shares.any()),
        has_splits=len(options) > len(problem.rooms) + 1,
        has_optional=any(term.lectures for term in optional),
        capacity=capacity,
        size=np.array(problem.roster.sizes),
        shares=shares,
        overflow_cost=next((term.weight for term in sharing if term.weight is not None), FORBIDDEN),
        building=np.array(
            [building[problem.rooms[rooms[0]].building] if rooms else NONE for rooms in parts]
        ),
        own_building=np.array([building[lecture.building] for lecture in problem.lectures]),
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
    amounts = [
        np.array([(option and term.amount(option)) or 0 for option in rooms]) for term in terms
    ]
    terms_of = sets_by_lecture(
        ((index, term.lectures) for index, term in enumerate(terms) if amounts[index].any()),
        len(problem.lectures),
    )
    needs = (lecture.needs_room for lecture in problem.lectures)
    waivers = sets_by_lecture(
        ((term.weight, term.lectures) for term in optional), len(problem.lectures)
    )
    keys = zip(needs, map(tuple, terms_of), map(tuple, waivers), strict=True)
    profile, profiles = number_distinct(keys)
    has_room = np.array([bool(option) for option in parts])
    cost = np.zeros((len(profiles), len(parts)), np.int64)
    for row, (needs_room, numbers, waiver_costs) in zip(cost, profiles, strict=True):
        barred = (has_room != needs_room) & (not waiver_costs)
        row[~has_room] = sum(waiver_costs) * scale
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
    """Sort each profile's options by cost, then by how many lectures want them, then by size."""
    ideal = cost == 0
    lectures = np.bincount(profile, minlength=len(cost))
    demand = (lectures / np.maximum(ideal.sum(axis=1), 1)) @ ideal
    seats = [capacity[option].sum() for option in parts]
    order = np.lexsort((seats, demand, [len(option) or np.inf for option in parts]))
    rows = [order[np.argsort(row[order], kind="stable")] for row in cost]
    return [options[row[options] != FORBIDDEN] for options, row in zip(rows, cost, strict=True)]
