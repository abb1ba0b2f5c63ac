"""Kinds of room that more lectures need than they can hold."""

from collections import defaultdict
from collections.abc import Iterator

from solver.advice.feasibility.domains import Domains, union
from solver.advice.feasibility.obstacle import Obstacle
from solver.advice.feasibility.unplaceable import chosen_rooms
from solver.model.text import join_with_and, pluralise
from solver.rules.kinds.exam_rooms import may_share


def room_shortages(freedom: Domains) -> Iterator[Obstacle]:
    problem = freedom.problem
    flexible = may_share(problem) | freedom.rulebook.splittable
    needing = defaultdict(list)
    for position, lecture in enumerate(problem.lectures):
        placeable = freedom.rooms[position] and freedom.starts[position]
        insists = lecture.needs_room and lecture.code not in problem.roster.may_lack_room
        if insists and placeable and position not in flexible:
            needing[freedom.rooms[position]].append(position)
    crowded: list[int] = []
    for kind in sorted({*needing, union(needing)}, key=lambda rooms: (rooms.bit_count(), rooms)):
        # A wider kind would only repeat the shortage of a narrower one.
        if any(not narrower & ~kind for narrower in crowded):
            continue
        lectures = [one for rooms, some in needing.items() if not rooms & ~kind for one in some]
        times = union(freedom.free[lecture] for lecture in lectures)
        supply = sum(
            (times & hours).bit_count() for n, hours in enumerate(freedom.open) if kind >> n & 1
        )
        if sum(map(freedom.length, lectures)) <= supply:
            continue
        if (demand := freedom.busiest_week(lectures, freedom.length)) > supply:
            crowded.append(kind)
            rooms = chosen_rooms(problem, kind)
            yield Obstacle(
                f"Lectures{_needs(freedom, lectures)} take {demand} periods, but the only "
                f"{'room for them' if len(rooms) == 1 else 'rooms for them'}, "
                f"{join_with_and(room.label for room in rooms)}, "
                f"can offer {pluralise(supply, 'period')}.",
                tuple(("rooms", room.code) for room in rooms),
            )


def _needs(freedom: Domains, lectures: list[int]) -> str:
    """What sets these lectures apart from those that can go anywhere."""
    problem = freedom.problem
    needs = sorted(set.intersection(*(set(problem.lectures[one].features) for one in lectures)))
    seats = min(problem.roster.sizes[lecture] for lecture in lectures)
    if seats > min(room.capacity for room in problem.rooms):
        needs.append(f"{seats} seats or more")
    return f" that need {join_with_and(needs)}" if needs else ""
