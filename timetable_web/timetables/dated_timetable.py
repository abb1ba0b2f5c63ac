"""A timetable with all that it takes to read it. Nothing here touches the database."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from solver.model import Grid, Problem, Timetable, WeekPattern
from solver.model.grid import format_time
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from timetable_web.terms.term_calendar import TermCalendar
from timetable_web.timetables.remapping import remap_timetable
from timetable_web.timetables.week import Subject, lectures_of
from timetable_web.timetables.week.cards import weeks_of


@dataclass(frozen=True)
class DisplayedLecture:
    """A placed lecture in words. Two are equal when nobody has to be anywhere else."""

    day: str
    start: int
    end: int
    pattern: WeekPattern
    problem: Problem = field(compare=False, repr=False)
    meeting: PlacedLecture = field(compare=False)
    rooms: str = field(compare=False)
    professors: str = field(compare=False)
    groups: str = field(compare=False)
    facts: tuple[object, ...] = field(repr=False)  # Codes, since a new name moves nobody.

    @property
    def name(self) -> str:
        return self.meeting.label

    @property
    def weeks(self) -> str:
        """Worded when asked for, because entries are shared by readers of every language."""
        return weeks_of(self.problem, self.pattern)

    @property
    def time(self) -> str:
        return f"{format_time(self.start)}\N{EN DASH}{format_time(self.end)}"

    @property
    def place(self) -> str:
        return ", ".join(filter(None, [f"{self.day} {self.time}", self.rooms, self.weeks.lower()]))


@dataclass(frozen=True, eq=False)
class DatedTimetable:
    """What a release holds, or would hold once published."""

    problem: Problem
    timetable: Timetable
    almanac: TermCalendar

    @cached_property
    def schedule(self) -> ResolvedTimetable:
        return ResolvedTimetable(self.problem, self.timetable)

    @cached_property
    def entries(self) -> dict[str, DisplayedLecture]:
        """By lecture code, in the order of the week."""
        meetings = sorted(
            self.schedule.meetings.values(),
            key=lambda one: (one.span.day, one.span.start, one.label),
        )
        return {meeting.lecture.code: self._entry(meeting) for meeting in meetings}

    def timetable_on(self, grid: Grid) -> Timetable:
        """The same times, counted in days and periods that may have changed since."""
        return remap_timetable(self.timetable, self.problem.grid, grid)

    def has(self, subject: Subject) -> bool:
        return subject.code in self.problem.by_code[subject.kind]

    def lectures(self, subject: Subject) -> list[str]:
        """The codes of the subject's placed lectures."""
        if subject.kind == "rooms":
            return [one.lecture.code for one in self.schedule.in_room.get(subject.code, ())]
        own = lectures_of(self.problem, self.timetable, subject)
        return [code for code in own if code in self.entries]

    def dates(self, entry: DisplayedLecture) -> list[date]:
        return self.almanac.dates_of(entry.meeting.span.day, entry.meeting.weeks)

    def _entry(self, meeting: PlacedLecture) -> DisplayedLecture:
        problem, lecture, place = self.problem, meeting.lecture, meeting.placement

        def names(kind: str, codes: tuple[str, ...]) -> str:
            return ", ".join(problem.label(kind, code) for code in codes)

        return DisplayedLecture(
            problem.grid.days[place.day],
            problem.grid.periods[meeting.span.start].start,
            problem.grid.periods[meeting.span.end - 1].end,
            place.parity or lecture.weeks,
            problem,
            meeting,
            rooms=names("rooms", place.rooms) or names("buildings", _listed(lecture.building)),
            professors=names("professors", lecture.professors),
            groups=names("groups", lecture.groups),
            facts=(place.rooms or lecture.building, frozenset(lecture.professors)),
        )


def _listed(code: str | None) -> tuple[str, ...]:
    return (code,) if code else ()
