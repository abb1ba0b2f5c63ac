"""Nobody, and no room, is in two places at once."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from solver.model import Problem
from solver.model.text import join_with_and
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.kinds.exam_rooms import may_overlap, may_share


def _overlapping(meetings: list[PlacedLecture]) -> list[tuple[PlacedLecture, PlacedLecture]]:
    at = defaultdict(list)
    for meeting in meetings:
        day, start, end = meeting.span
        for period in range(start, end):
            at[day, period].append(meeting)
    pairs = (pair for held in at.values() if len(held) > 1 for pair in combinations(held, 2))
    return [(a, b) for a, b in dict.fromkeys(pairs) if a.weeks & b.weeks]


class _Clash(CheckedRule):
    topic = "Always"
    counts = "each two lectures"

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        """None: the kernel's moves never make a clash."""
        return iter(())

    @staticmethod
    def both(schedule: ResolvedTimetable, first: PlacedLecture, second: PlacedLecture) -> str:
        when = schedule.when(max(first, second, key=lambda meeting: meeting.span))
        weeks = schedule.in_weeks(first.weeks & second.weeks)
        return f"{first.label} and {second.label} at once on {when}{weeks}"


@dataclass(frozen=True, kw_only=True)
class PeopleClash(_Clash):
    key = "people_clash"
    title = "One lecture at a time"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        excused = may_overlap(schedule.problem)
        clashes = defaultdict(list)
        for attendee in schedule.problem.roster.attendees:
            for first, second in _overlapping(schedule.of(attendee.lectures)):
                if not {first.position, second.position} <= excused.get(attendee, frozenset()):
                    clashes[first, second].append(attendee)
        for pair, people in clashes.items():
            who = join_with_and((one.label for one in people), most=3)
            sentence = (
                f"{who} {'has' if len(people) == 1 else 'have'} {self.both(schedule, *pair)}."
            )
            yield self.violation(sentence, pair, people=people)


@dataclass(frozen=True, kw_only=True)
class RoomClash(_Clash):
    key = "room_clash"
    title = "One lecture in a room"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        sharing = may_share(schedule.problem)
        for room, meetings in schedule.in_room.items():
            for pair in _overlapping(meetings):
                if not all(one.position in sharing and len(one.rooms) == 1 for one in pair):
                    name = schedule.problem.label("rooms", room)
                    yield self.violation(f"{name} holds {self.both(schedule, *pair)}.", pair)
