"""The built-in rules against double-booking a person or a room."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from solver.model import Problem
from solver.model.text import join_with_and
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.kinds.exam_rooms import overlappable_exams, room_sharing_lectures


def _overlapping_pairs(
    placed_lectures: list[PlacedLecture],
) -> list[tuple[PlacedLecture, PlacedLecture]]:
    by_slot = defaultdict(list)
    for placed in placed_lectures:
        day, start, end = placed.span
        for period in range(start, end):
            by_slot[day, period].append(placed)
    pairs = (
        pair
        for in_slot in by_slot.values()
        if len(in_slot) > 1
        for pair in combinations(in_slot, 2)
    )
    return [(first, second) for first, second in dict.fromkeys(pairs) if first.weeks & second.weeks]


class _ClashRule(CheckedRule):
    topic = "Always"
    counts = "each two lectures"

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        """Yield no terms, because the kernel's moves never create a clash."""
        return iter(())

    @staticmethod
    def describe_clash(
        schedule: ResolvedTimetable, first: PlacedLecture, second: PlacedLecture
    ) -> str:
        when = schedule.describe_start(max(first, second, key=lambda placed: placed.span))
        weeks = schedule.weeks_suffix(first.weeks & second.weeks)
        return f"{first.label} and {second.label} at once on {when}{weeks}"


@dataclass(frozen=True, kw_only=True)
class PeopleClash(_ClashRule):
    key = "people_clash"
    title = "One lecture at a time"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        allowed_overlaps = overlappable_exams(schedule.problem)
        clashes = defaultdict(list)
        for attendee in schedule.problem.roster.attendees:
            allowed = allowed_overlaps.get(attendee, frozenset())
            for first, second in _overlapping_pairs(schedule.placed_among(attendee.lectures)):
                if not {first.index, second.index} <= allowed:
                    clashes[first, second].append(attendee)
        for pair, people in clashes.items():
            names = join_with_and((person.label for person in people), most=3)
            verb = "has" if len(people) == 1 else "have"
            sentence = f"{names} {verb} {self.describe_clash(schedule, *pair)}."
            yield self.violation(sentence, pair, people=people)


@dataclass(frozen=True, kw_only=True)
class RoomClash(_ClashRule):
    key = "room_clash"
    title = "One lecture in a room"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        shareable = room_sharing_lectures(schedule.problem)
        for room, placed_lectures in schedule.in_room.items():
            for pair in _overlapping_pairs(placed_lectures):
                if not all(placed.index in shareable and len(placed.rooms) == 1 for placed in pair):
                    name = schedule.problem.label("rooms", room)
                    yield self.violation(
                        f"{name} holds {self.describe_clash(schedule, *pair)}.", pair
                    )
