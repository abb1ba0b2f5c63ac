"""Translates FET's constraints on preferred rooms and home rooms.

An activity gets a room only if a constraint offers it one. Preferred rooms take precedence over the
home rooms of its only teacher or only student set. If every offer is a wish, the activity may be
held without a room.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver.formats.fet.constraint import Constraint
from solver.model import Rule, Scope
from solver.rules import PreferredRooms, RoomOptional

_KIND_PATTERN = re.compile(
    r"(?:Activity|ActivityTag|Subject|SubjectActivityTag)PreferredRooms?"
    r"|(Teacher|StudentsSet)HomeRooms?"
)


class _Offer(NamedTuple):
    rooms: tuple[str, ...]
    weight: int | None


class RoomOffers:
    """Collects the rooms that constraints offer to each lecture, and turns them into rules."""

    def __init__(self) -> None:
        self._preference_rules: list[Rule] = []
        self._preferred: dict[str, list[_Offer]] = defaultdict(list)
        self._homes: dict[str, list[_Offer]] = defaultdict(list)

    def add(self, constraint: Constraint) -> bool:
        """Record a constraint on preferred or home rooms. Return False for any other kind."""
        if not (match := _KIND_PATTERN.fullmatch(constraint.kind)):
            return False
        rooms = constraint.rooms()
        offer, problem = _Offer(rooms, constraint.weight), constraint.context.problem
        if match[1]:
            owner = constraint.people_scope(match[1])
            lectures_by_owner = (
                problem.roster.of_professor if owner.professors else problem.roster.addressed_to
            )
            for index in lectures_by_owner.get((owner.professors or owner.groups)[0], ()):
                lecture = problem.lectures[index]
                if len(lecture.professors if owner.professors else lecture.groups) == 1:
                    self._homes[lecture.code].append(offer)
            return True
        scope, lectures = constraint.selected_lectures()
        if lectures:
            self._preference_rules.append(
                PreferredRooms(rooms=rooms, scope=scope, weight=constraint.weight)
            )
        for code in lectures:
            self._preferred[code].append(offer)
        return True

    def has_offer(self, lecture: str) -> bool:
        return bool(self._preferred.get(lecture) or self._homes.get(lecture))

    def requires_room(self, lecture: str) -> bool:
        offers = self._preferred.get(lecture, []) + self._homes.get(lecture, [])
        return any(offer.weight is None for offer in offers)

    def allows_room(self, lecture: str, room: str) -> bool:
        preferred, homes = self._preferred.get(lecture, []), self._homes.get(lecture, [])
        required = [offer for offer in preferred if offer.weight is None]
        if not preferred:
            required = [offer for offer in homes if offer.weight is None]
        if required:
            return all(room in offer.rooms for offer in required)
        return any(room in offer.rooms for offer in preferred + homes)

    def rules(self) -> Iterator[Rule]:
        yield from self._preference_rules
        for code in dict.fromkeys([*self._preferred, *self._homes]):
            preferred, homes = self._preferred.get(code, []), self._homes.get(code, [])
            scope, primary_offers = Scope(lectures=(code,)), preferred or homes
            if not preferred:
                yield from (
                    PreferredRooms(rooms=rooms, scope=scope, weight=weight)
                    for rooms, weight in homes
                )
            if all(offer.weight is not None for offer in primary_offers):
                offered = sorted({room for offer in preferred + homes for room in offer.rooms})
                yield PreferredRooms(rooms=tuple(offered), scope=scope)
                if not self.requires_room(code):
                    yield RoomOptional(
                        scope=scope, weight=sum(offer.weight or 0 for offer in primary_offers) + 1
                    )
