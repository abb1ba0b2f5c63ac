"""Rules that give each meeting of a dated problem its own starts and rooms.

They are not in the catalogue, since no term states them and no file holds them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from solver.model import Problem, Room, Slot
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import TimeTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.room_rule import RoomRule
from solver.rules.kinds.times import all_slots

OTHER_ROOM_COST = 1
OTHER_BUILDING_COST = 4
MOST_FOR_SPARE_SEATS = 3


@dataclass(frozen=True, kw_only=True, eq=False)
class _StartRule(CheckedRule):
    costs: Mapping[str, Mapping[Slot, int]]  # By lecture, for each start that it may take.

    __hash__ = object.__hash__

    def _amount(self, lecture: str, start: Slot) -> int:
        costs = self.costs[lecture]
        return start not in costs if self.required else costs.get(start, 0)

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_lectures.values():
            if amount := self._amount(placed.lecture.code, (placed.span.day, placed.span.start)):
                yield self.violation(
                    f"{schedule.describe(placed)}: {self.title}.", [placed], amount
                )

    def terms(self, problem: Problem) -> Iterator[TimeTerm]:
        for index, lecture in enumerate(problem.lectures):
            by_amount = defaultdict(set)
            for slot in all_slots(problem):
                if amount := self._amount(lecture.code, slot):
                    by_amount[amount].add(slot)
            for amount, slots in by_amount.items():
                weight = self.weight and self.weight * amount
                yield TimeTerm([index], frozenset(slots), weight, start_only=True)


class AllowedStarts(_StartRule):
    key = "allowed_starts"
    title = "Starts when its people are free"


class StartCosts(_StartRule):
    key = "start_costs"
    title = "Starts near its own time"


@dataclass(frozen=True, kw_only=True, eq=False)
class AllowedRooms(RoomRule):
    key = "allowed_rooms"
    title = "Held where its people can get to"

    barred: Mapping[str, Collection[str]]  # By lecture.

    __hash__ = object.__hash__

    def need(self, problem: Problem, lecture: int) -> frozenset[str]:
        return frozenset(self.barred[problem.lectures[lecture].code])

    def amount(self, need: frozenset[str], rooms: Sequence[Room]) -> int:
        return any(room.code in need for room in rooms)

    def fault(self, need: frozenset[str], rooms: Sequence[Room]) -> str:
        return "which is out of reach"


@dataclass(frozen=True, kw_only=True, eq=False)
class NearOwnRoom(RoomRule):
    """Prefers a meeting's own rooms, then their building, and then a room that is not too large."""

    key = "near_own_room"
    title = "Held in or near its own room"

    own: Mapping[str, tuple[str, ...]]  # By lecture.

    __hash__ = object.__hash__

    def need(self, problem: Problem, lecture: int) -> tuple[frozenset[Room], int]:
        rooms = map(problem.by_code["rooms"].get, self.own[problem.lectures[lecture].code])
        return frozenset(filter(None, rooms)), problem.roster.sizes[lecture]

    def amount(self, need: tuple[frozenset[Room], int], rooms: Sequence[Room]) -> int:
        own, size = need
        if own == set(rooms):
            return 0
        is_elsewhere = not {room.building for room in rooms} <= {room.building for room in own}
        spare_seats = max(0, sum(room.capacity for room in rooms) - size)
        spare_cost = min(MOST_FOR_SPARE_SEATS, spare_seats // max(1, size))
        return OTHER_ROOM_COST + OTHER_BUILDING_COST * is_elsewhere + spare_cost

    def fault(self, need: tuple[frozenset[Room], int], rooms: Sequence[Room]) -> str:
        return "not in its own room"
