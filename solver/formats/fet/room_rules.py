"""Which activities FET gives a room, and which rooms.

An activity has a room only if a constraint offers it some. Preferred rooms come before the home
rooms of its only teacher or only student set. If every offer is only a wish, it may have none.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver.formats.fet.constraint import Constraint
from solver.model import Rule, Scope
from solver.rules import PreferredRooms, RoomOptional

_KIND = re.compile(
    r"(?:Activity|ActivityTag|Subject|SubjectActivityTag)PreferredRooms?"
    r"|(Teacher|StudentsSet)HomeRooms?"
)


class _Offer(NamedTuple):
    rooms: tuple[str, ...]
    weight: int | None


class RoomOffers:
    def __init__(self) -> None:
        self._stated: list[Rule] = []
        self._preferred: dict[str, list[_Offer]] = defaultdict(list)
        self._homes: dict[str, list[_Offer]] = defaultdict(list)

    def take(self, one: Constraint) -> bool:
        """Return whether it is one of these."""
        if not (match := _KIND.fullmatch(one.kind)):
            return False
        if not (rooms := one.rooms()):
            raise one.node.error("It names no room.")
        offer, problem = _Offer(rooms, one.weight), one.context.problem
        if match[1]:
            owner = one.people(match[1])
            index = problem.roster.of_professor if owner.professors else problem.roster.addressed_to
            for position in index.get((owner.professors or owner.groups)[0], ()):
                lecture = problem.lectures[position]
                if len(lecture.professors if owner.professors else lecture.groups) == 1:
                    self._homes[lecture.code].append(offer)
            return True
        scope, lectures = one.chosen()
        if lectures:
            self._stated.append(PreferredRooms(rooms=rooms, scope=scope, weight=one.weight))
        for code in lectures:
            self._preferred[code].append(offer)
        return True

    def has_room(self, lecture: str) -> bool:
        return bool(self._preferred.get(lecture) or self._homes.get(lecture))

    def insist(self, lecture: str) -> bool:
        offers = self._preferred.get(lecture, []) + self._homes.get(lecture, [])
        return any(one.weight is None for one in offers)

    def admit(self, lecture: str, room: str) -> bool:
        preferred, homes = self._preferred.get(lecture, []), self._homes.get(lecture, [])
        required = [one for one in preferred if one.weight is None]
        if required := required or [one for one in homes if one.weight is None and not preferred]:
            return all(room in one.rooms for one in required)
        return any(room in one.rooms for one in preferred + homes)

    def rules(self) -> Iterator[Rule]:
        yield from self._stated
        for code in dict.fromkeys([*self._preferred, *self._homes]):
            preferred, homes = self._preferred.get(code, []), self._homes.get(code, [])
            scope, first = Scope(lectures=(code,)), preferred or homes
            if not preferred:
                yield from (PreferredRooms(rooms=r, scope=scope, weight=w) for r, w in homes)
            if all(one.weight is not None for one in first):
                offered = sorted({room for one in preferred + homes for room in one.rooms})
                yield PreferredRooms(rooms=tuple(offered), scope=scope)
                if not self.insist(code):
                    yield RoomOptional(
                        scope=scope, weight=sum(one.weight or 0 for one in first) + 1
                    )
