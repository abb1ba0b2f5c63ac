"""A timetable whose codes are resolved to lectures, rooms and weeks, for rules to check."""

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
    """A lecture with the time, rooms and weeks that a timetable gives it."""

    index: int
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
    """Return why a placement is invalid for the lecture, or None if it is valid.

    A placement can be invalid because it was made for older data.
    """
    last_period = placement.period + lecture.length - 1
    if (placement.day, placement.period) not in problem.grid:
        return "is at a time that does not exist"
    if (placement.day, last_period) not in problem.grid:
        return "runs past the end of the day"
    for room in placement.rooms:
        if room not in problem.by_code["rooms"]:
            return f"is in the room {room}, which does not exist"
    if placement.rooms and not lecture.needs_room:
        return "has a room but needs none"
    if lecture.needs_room and not (placement.rooms or lecture.code in problem.roster.may_lack_room):
        return "has no room"
    if lecture.weeks is Weeks.ALTERNATING:
        has_parity = placement.parity in (Weeks.ODD, Weeks.EVEN)
        return None if has_parity else "alternates, but is given neither odd nor even weeks"
    return f"is given {placement.parity} weeks but does not alternate" if placement.parity else None


class ResolvedTimetable:
    """The validly placed lectures of a timetable, by lecture index and by room."""

    def __init__(self, problem: Problem, timetable: Timetable) -> None:
        self.problem = problem
        self.placed_lectures: dict[int, PlacedLecture] = {}
        # By lecture code. Only `ValidPlace` reports these lectures; other rules do not see them.
        self.placement_errors: dict[str, str] = {}
        for index, lecture in enumerate(problem.lectures):
            if (placement := timetable.get(lecture.code)) is None:
                continue
            if error := placement_error(problem, lecture, placement):
                self.placement_errors[lecture.code] = error
                continue
            self.placed_lectures[index] = PlacedLecture(
                index,
                lecture,
                problem.label("lectures", lecture.code),
                placement,
                Span(placement.day, placement.period, placement.period + lecture.length),
                tuple(problem.by_code["rooms"][room] for room in placement.rooms),
                week_numbers(placement.parity or lecture.weeks, problem.grid.weeks),
            )

    def placed_among(self, lectures: Iterable[int]) -> list[PlacedLecture]:
        """Return the given lectures with their placements, skipping any without a valid one."""
        return [
            self.placed_lectures[lecture] for lecture in lectures if lecture in self.placed_lectures
        ]

    @cached_property
    def in_room(self) -> dict[str, list[PlacedLecture]]:
        by_room = defaultdict(list)
        for placed in self.placed_lectures.values():
            for room in placed.placement.rooms:
                by_room[room].append(placed)
        return dict(by_room)

    def split_by_weeks(
        self, placed_lectures: list[PlacedLecture]
    ) -> list[tuple[frozenset[int], list[PlacedLecture]]]:
        """Group the term's weeks by which of the lectures meet in them."""
        weeks_by_lectures: dict[tuple[PlacedLecture, ...], frozenset[int]] = defaultdict(frozenset)
        for week_class in self.problem.roster.week_classes:
            weeks_by_lectures[
                tuple(placed for placed in placed_lectures if week_class <= placed.weeks)
            ] |= week_class
        return [(weeks, list(week_lectures)) for week_lectures, weeks in weeks_by_lectures.items()]

    def share_of_term(self, weeks: frozenset[int]) -> Fraction | int:
        """Return the fraction of the term that the weeks make up."""
        total = self.problem.grid.weeks
        return 1 if len(weeks) == total else Fraction(len(weeks), total)

    def weeks_suffix(self, weeks: frozenset[int]) -> str:
        """Return a sentence ending such as " in odd weeks", or "" for every week."""
        total = self.problem.grid.weeks
        return "" if len(weeks) == total else f" in {describe_weeks(weeks, total)}"

    def describe_start(self, placed: PlacedLecture) -> str:
        return self.problem.grid.when(placed.span.day, placed.span.start)

    def describe(self, placed: PlacedLecture) -> str:
        return f"{placed.label} ({self.describe_start(placed)})"
