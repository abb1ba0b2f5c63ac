"""A timetable laid out for the rules to read."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from solver.model import Lecture, Placement, Problem, Room, Timetable, Weeks
from solver.model.weeks import describe_weeks, week_numbers
from solver.rules.core.cost_terms import Span


@dataclass(frozen=True, slots=True, eq=False)
class PlacedLecture:
    """A lecture where the timetable puts it."""

    position: int
    lecture: Lecture
    label: str
    placement: Placement
    span: Span
    rooms: tuple[Room, ...]
    weeks: frozenset[int]

    @property
    def periods(self) -> range:
        return range(self.span.start, self.span.end)

    @property
    def building(self) -> str | None:
        return self.rooms[0].building if self.rooms else self.lecture.building


def placement_error(problem: Problem, lecture: Lecture, placement: Placement) -> str | None:
    """Why a placement, perhaps made for older data, cannot be read as one of this lecture."""
    last = placement.period + lecture.length - 1
    if (placement.day, placement.period) not in problem.grid:
        return "is at a time that does not exist"
    if (placement.day, last) not in problem.grid:
        return "runs past the end of the day"
    for room in placement.rooms:
        if room not in problem.by_code["rooms"]:
            return f"is in the room {room}, which does not exist"
    if placement.rooms and not lecture.needs_room:
        return "has a room but needs none"
    if lecture.needs_room and not (placement.rooms or lecture.code in problem.roster.may_lack_room):
        return "has no room"
    if lecture.weeks is Weeks.ALTERNATING:
        chosen = placement.parity in (Weeks.ODD, Weeks.EVEN)
        return None if chosen else "alternates, but is given neither odd nor even weeks"
    return f"is given {placement.parity} weeks but does not alternate" if placement.parity else None


class ResolvedTimetable:
    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem = problem
        self.meetings: dict[int, PlacedLecture] = {}
        self.misfits: dict[str, str] = {}  # These take no part in any other rule.
        for position, lecture in enumerate(problem.lectures):
            if (placement := timetable.get(lecture.code)) is None:
                continue
            if reason := placement_error(problem, lecture, placement):
                self.misfits[lecture.code] = reason
                continue
            self.meetings[position] = PlacedLecture(
                position,
                lecture,
                problem.label("lectures", lecture.code),
                placement,
                Span(placement.day, placement.period, placement.period + lecture.length),
                tuple(problem.by_code["rooms"][room] for room in placement.rooms),
                week_numbers(placement.parity or lecture.weeks, problem.grid.weeks),
            )

    def of(self, lectures: Iterable[int]) -> list[PlacedLecture]:
        return [self.meetings[lecture] for lecture in lectures if lecture in self.meetings]

    @cached_property
    def in_room(self) -> dict[str, list[PlacedLecture]]:
        found = defaultdict(list)
        for meeting in self.meetings.values():
            for room in meeting.placement.rooms:
                found[room].append(meeting)
        return dict(found)

    def by_weeks(
        self, meetings: list[PlacedLecture]
    ) -> list[tuple[frozenset[int], list[PlacedLecture]]]:
        """Split the term into the sets of weeks in which the same of these meetings are held."""
        found: dict[tuple[PlacedLecture, ...], frozenset[int]] = defaultdict(frozenset)
        for kind in self.problem.roster.week_classes:
            found[tuple(meeting for meeting in meetings if kind <= meeting.weeks)] |= kind
        return [(weeks, list(held)) for held, weeks in found.items()]

    def share(self, weeks: frozenset[int]) -> Fraction | int:
        """The part of the term that these weeks make up."""
        total = self.problem.grid.weeks
        return 1 if len(weeks) == total else Fraction(len(weeks), total)

    def in_weeks(self, weeks: frozenset[int]) -> str:
        """The end of a sentence: " in odd weeks", or nothing for every week."""
        total = self.problem.grid.weeks
        return "" if len(weeks) == total else f" in {describe_weeks(weeks, total)}"

    def when(self, meeting: PlacedLecture) -> str:
        return self.problem.grid.when(meeting.span.day, meeting.span.start)

    def name(self, meeting: PlacedLecture) -> str:
        return f"{meeting.label} ({self.when(meeting)})"
