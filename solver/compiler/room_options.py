"""The sets of rooms that the search chooses from: each room, no room, and some splits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, zip_longest

from solver.model import Owner, Problem, Room, Slot, Timetable
from solver.model.weeks import week_numbers
from solver.rules.kinds.exam_rooms import one_building_lectures

RoomOption = tuple[str, ...]  # Codes, sorted as in a Placement.
MAX_SPLITS = 4_000
MAX_SPLITS_PER_NEED = 120


def room_options(
    problem: Problem, splittable: Iterable[int], known: Iterable[Timetable]
) -> list[RoomOption]:
    """List the room options. Splits are too many to list, so each need gets a few tight ones."""
    options: dict[RoomOption, None] = dict.fromkeys([(room.code,) for room in problem.rooms] + [()])
    rooms = problem.by_code["rooms"]
    given = [place.rooms for timetable in known for place in timetable.values()]
    given += [tuple(sorted(set(lecture.pin.rooms))) for lecture in problem.lectures if lecture.pin]
    options |= dict.fromkeys(option for option in given if all(code in rooms for code in option))

    in_one_building = one_building_lectures(problem)
    # For each need, whether a rule wants the rooms of any such exam in one building.
    needs: dict[tuple[int, tuple[str, ...], str | None], bool] = defaultdict(bool)
    for index in splittable:
        lecture, size = problem.lectures[index], problem.roster.sizes[index]
        needs[size, lecture.features, lecture.building] |= index in in_one_building
    closed = _always_closed(problem) if in_one_building else set()
    budget = min(MAX_SPLITS_PER_NEED, max(8, MAX_SPLITS // max(1, len(needs))))
    for (size, features, building), one_building in needs.items():
        suitable = [
            room
            for room in problem.rooms
            if set(features) <= set(room.features) and building in (None, room.building)
        ]
        if one_building:
            suitable = [room for room in suitable if room.code not in closed]
        # An exam that most rooms can hold has no use for a split.
        if 2 * sum(room.capacity >= size for room in suitable) < len(suitable):
            splits = sorted(dict.fromkeys(_splits(suitable, size)), key=len)
            options |= dict.fromkeys(splits[:budget])
            if one_building:
                options |= dict.fromkeys(_splits_within_buildings(suitable, size)[:budget])
    return list(options)


def _always_closed(problem: Problem) -> set[str]:
    grid = problem.grid
    closed_slots: dict[str, set[Slot]] = defaultdict(set)
    for entry in problem.unavailabilities:
        every_week = len(week_numbers(entry.weeks, grid.weeks)) == grid.weeks
        if entry.owner is Owner.ROOM and entry.weight is None and every_week:
            closed_slots[entry.code] |= entry.slots
    slot_count = len(grid.days) * len(grid.periods)
    return {code for code, slots in closed_slots.items() if len(slots | grid.breaks) == slot_count}


def _splits_within_buildings(rooms: Sequence[Room], size: int) -> list[RoomOption]:
    """List each building's split with the fewest rooms, then each one's next best, and so on.

    A list by number of rooms alone can end before it reaches a building of small rooms.
    """
    rankings = [sorted(dict.fromkeys(_splits(pool, size)), key=len) for pool in _by_building(rooms)]
    rounds = (sorted(filter(None, splits), key=len) for splits in zip_longest(*rankings))
    return list(chain.from_iterable(rounds))


def _by_building(rooms: Iterable[Room]) -> list[list[Room]]:
    by_building = defaultdict(list)
    for room in rooms:
        by_building[room.building].append(room)
    return list(by_building.values())


def _splits(rooms: Sequence[Room], size: int) -> Iterator[RoomOption]:
    """Yield splits that start at each room and add the next largest until the seats suffice."""
    smaller = sorted(
        (room for room in rooms if 0 < room.capacity < size), key=lambda room: -room.capacity
    )
    for pool in [*_by_building(smaller), smaller]:
        for first in range(len(pool)):
            missing = size
            for last in range(first, len(pool)):
                if pool[last].capacity >= missing:
                    closer = next(room for room in reversed(pool) if room.capacity >= missing)
                    for final in (closer, pool[last]):
                        yield tuple(sorted(room.code for room in [*pool[first:last], final]))
                    break
                missing -= pool[last].capacity
