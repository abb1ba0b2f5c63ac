"""Finds which lectures differ between two releases, and whom that affects."""

from dataclasses import replace
from functools import cached_property

from solver.model import align
from timetable_web.natural_order import natural_key
from timetable_web.terms.grid_mapping import remap_between
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.diff import LectureChange, in_order, summarise
from timetable_web.timetables.week import Subject

AFFECTED_KINDS = ("professors", "groups", "students", "rooms")


class ReleaseComparison:
    """Compares two timetables, ignoring interchangeable lectures that only trade places."""

    def __init__(
        self, before: DatedTimetable, after: DatedTimetable, *, aligned: bool = False
    ) -> None:
        """Pass `aligned` for consecutive releases to skip most of the work.

        Publishing has already matched their interchangeable lectures.
        """
        if not aligned:
            previous = remap_between(
                before.timetable, before.problem, before.dated_grid, after.dated_grid
            )
            after = replace(after, timetable=align(after.problem, previous, after.timetable))
        self.before, self.after = before, after

    @cached_property
    def changes(self) -> list[LectureChange]:
        old, new = self.before.displayed_lectures, self.after.displayed_lectures
        candidates = (LectureChange(code, old.get(code), new.get(code)) for code in old | new)
        return in_order(
            change
            for change in candidates
            if change.before != change.after or change.people_changed
        )

    @property
    def summary(self) -> str:
        return summarise(self.changes)

    @property
    def dates_differ(self) -> bool:
        return self.before.calendar != self.after.calendar

    def changes_for(self, subject: Subject) -> list[LectureChange]:
        """List the changes to one subject's lectures.

        A lecture that passes to another subject counts as removed for the first and added for the
        second.
        """
        old = {
            code: self.before.displayed_lectures[code]
            for code in self.before.lecture_codes(subject)
        }
        new = {
            code: self.after.displayed_lectures[code] for code in self.after.lecture_codes(subject)
        }
        candidates = (LectureChange(code, old.get(code), new.get(code)) for code in old | new)
        return in_order(change for change in candidates if change.before != change.after)

    def affected(self, kind: str) -> dict[Subject, list[LectureChange]]:
        codes = {**self.before.problem.by_code[kind], **self.after.problem.by_code[kind]}
        subjects = sorted(
            (Subject(kind, code) for code in codes),
            key=lambda subject: natural_key(self.label(subject)),
        )
        return {subject: changes for subject in subjects if (changes := self.changes_for(subject))}

    def label(self, subject: Subject) -> str:
        return (self.after if self.after.has_subject(subject) else self.before).problem.label(
            *subject
        )
