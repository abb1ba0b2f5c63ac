"""A timetable together with its problem and its calendar. It makes no database queries."""

from dataclasses import dataclass
from functools import cached_property

from solver.model import Grid, Problem, Timetable
from solver.rules.core.resolved_timetable import ResolvedTimetable
from timetable_web.natural_order import natural_key
from timetable_web.terms.dates import TermCalendar
from timetable_web.timetables.displayed_lecture import DisplayedLecture, display
from timetable_web.timetables.remapping import remap_timetable
from timetable_web.timetables.week import Subject, lectures_of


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
            key=lambda placed: (placed.span.day, placed.span.start, natural_key(placed.label)),
        )
        return {placed.lecture.code: display(self.problem, placed) for placed in in_time_order}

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
