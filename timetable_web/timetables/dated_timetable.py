"""A timetable together with its problem and its calendar. It makes no database queries."""

from dataclasses import dataclass, field
from functools import cached_property

from solver.model import Grid, Problem, Timetable, WeekPattern
from solver.model.grid import format_time
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from timetable_web.terms.dates import TermCalendar
from timetable_web.timetables.remapping import remap_timetable
from timetable_web.timetables.week import Subject, lectures_of
from timetable_web.timetables.week.cards import describe_week_pattern


@dataclass(frozen=True)
class DisplayedLecture:
    """A placed lecture, ready to display.

    Two are equal if their day, times, weeks, rooms and professors match.
    """

    day: str
    start: int
    end: int
    pattern: WeekPattern
    problem: Problem = field(compare=False, repr=False)
    placed_lecture: PlacedLecture = field(compare=False)
    rooms: str = field(compare=False)
    professors: str = field(compare=False)
    groups: str = field(compare=False)
    # Rooms and professors are compared by code, so that renaming one is not a change.
    resource_codes: tuple[object, ...] = field(repr=False)

    @property
    def name(self) -> str:
        return self.placed_lecture.label

    @property
    def weeks(self) -> str:
        """The weeks in words. Not stored, because readers of all languages share this object."""
        return describe_week_pattern(self.problem, self.pattern)

    @property
    def time(self) -> str:
        return f"{format_time(self.start)}\N{EN DASH}{format_time(self.end)}"

    @property
    def place(self) -> str:
        return ", ".join(filter(None, [f"{self.day} {self.time}", self.rooms, self.weeks.lower()]))


@dataclass(frozen=True, eq=False)
class DatedTimetable:
    """A timetable with its problem and calendar: what a release holds, or would hold."""

    problem: Problem
    timetable: Timetable
    calendar: TermCalendar

    @cached_property
    def resolved(self) -> ResolvedTimetable:
        return ResolvedTimetable(self.problem, self.timetable)

    @cached_property
    def displayed_lectures(self) -> dict[str, DisplayedLecture]:
        """The placed lectures by code, in order of day and time."""
        in_time_order = sorted(
            self.resolved.placed_lectures.values(),
            key=lambda placed: (placed.span.day, placed.span.start, placed.label),
        )
        return {placed.lecture.code: self._display(placed) for placed in in_time_order}

    def timetable_on(self, grid: Grid) -> Timetable:
        """The timetable, remapped to a grid whose days or periods may have changed."""
        return remap_timetable(self.timetable, self.problem.grid, grid)

    def has_subject(self, subject: Subject) -> bool:
        return subject.code in self.problem.by_code[subject.kind]

    def lecture_codes(self, subject: Subject) -> list[str]:
        """The codes of the subject's placed lectures."""
        if subject.kind == "rooms":
            return [placed.lecture.code for placed in self.resolved.in_room.get(subject.code, ())]
        codes = lectures_of(self.problem, self.timetable, subject)
        return [code for code in codes if code in self.displayed_lectures]

    def _display(self, placed: PlacedLecture) -> DisplayedLecture:
        problem, lecture, placement = self.problem, placed.lecture, placed.placement

        def names(kind: str, codes: tuple[str, ...]) -> str:
            return ", ".join(problem.label(kind, code) for code in codes)

        return DisplayedLecture(
            problem.grid.days[placement.day],
            problem.grid.periods[placed.span.start].start,
            problem.grid.periods[placed.span.end - 1].end,
            placement.parity or lecture.weeks,
            problem,
            placed,
            rooms=names("rooms", placement.rooms)
            or names("buildings", _as_tuple(lecture.building)),
            professors=names("professors", lecture.professors),
            groups=names("groups", lecture.groups),
            resource_codes=(placement.rooms or lecture.building, frozenset(lecture.professors)),
        )


def _as_tuple(code: str | None) -> tuple[str, ...]:
    return (code,) if code else ()
