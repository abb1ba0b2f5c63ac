"""The sets of rooms that the search chooses from: each room, no room, and some splits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from solver.model import Problem, Room, Timetable

RoomOption = tuple[str, ...]  # Codes, sorted as in a Placement.
MOST_SPLITS = 4_000
MOST_SPLITS_FOR_A_NEED = 120


def room_options(
    problem: Problem, splittable: Iterable[int], known: Iterable[Timetable]
) -> list[RoomOption]:
    """There are too many splits to offer them all, so each need gets a spread of tight ones."""
    options: dict[RoomOption, None] = dict.fromkeys([(room.code,) for room in problem.rooms] + [()])
    rooms = problem.by_code["rooms"]
    given = [place.rooms for timetable in known for place in timetable.values()]
    given += [tuple(sorted(set(one.pin.rooms))) for one in problem.lectures if one.pin]
    options |= dict.fromkeys(one for one in given if all(code in rooms for code in one))

    lectures = [(problem.lectures[n], problem.roster.sizes[n]) for n in splittable]
    needs = dict.fromkeys((size, one.features, one.building) for one, size in lectures)
    budget = min(MOST_SPLITS_FOR_A_NEED, max(8, MOST_SPLITS // max(1, len(needs))))
    for size, features, building in needs:
        suitable = [
            room
            for room in problem.rooms
            if set(features) <= set(room.features) and building in (None, room.building)
        ]
        # An exam that most rooms can hold has no use for a split.
        if 2 * sum(room.capacity >= size for room in suitable) < len(suitable):
            splits = sorted(dict.fromkeys(_splits(suitable, size)), key=len)
            options |= dict.fromkeys(splits[:budget])
    return list(options)


def _splits(rooms: Sequence[Room], size: int) -> Iterator[RoomOption]:
    """From each room on, take the next largest until one more is enough."""
    smaller = sorted((one for one in rooms if 0 < one.capacity < size), key=lambda r: -r.capacity)
    by_building = defaultdict(list)
    for room in smaller:
        by_building[room.building].append(room)
    for pool in [*by_building.values(), smaller]:
        for first in range(len(pool)):
            missing = size
            for last in range(first, len(pool)):
                if pool[last].capacity >= missing:
                    closer = next(one for one in reversed(pool) if one.capacity >= missing)
                    for final in (closer, pool[last]):
                        yield tuple(sorted(one.code for one in [*pool[first:last], final]))
                    break
                missing -= pool[last].capacity
