"""The sets of rooms that the search chooses from: each room, no room, and some splits."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from solver.model import Problem, Room, Timetable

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

    lectures = [(problem.lectures[index], problem.roster.sizes[index]) for index in splittable]
    needs = dict.fromkeys((size, lecture.features, lecture.building) for lecture, size in lectures)
    budget = min(MAX_SPLITS_PER_NEED, max(8, MAX_SPLITS // max(1, len(needs))))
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
    """Yield splits that start at each room and add the next largest until the seats suffice."""
    smaller = sorted(
        (room for room in rooms if 0 < room.capacity < size), key=lambda room: -room.capacity
    )
    by_building = defaultdict(list)
    for room in smaller:
        by_building[room.building].append(room)
    for pool in [*by_building.values(), smaller]:
        for first in range(len(pool)):
            missing = size
            for last in range(first, len(pool)):
                if pool[last].capacity >= missing:
                    closer = next(room for room in reversed(pool) if room.capacity >= missing)
                    for final in (closer, pool[last]):
                        yield tuple(sorted(room.code for room in [*pool[first:last], final]))
                    break
                missing -= pool[last].capacity
