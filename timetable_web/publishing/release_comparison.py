"""Finds which lectures differ between two releases, and whom that affects."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from solver.model import align
from timetable_web.timetables.dated_timetable import DatedTimetable, DisplayedLecture
from timetable_web.timetables.week import Subject

AFFECTED_KINDS = ("professors", "groups", "students", "rooms")


@dataclass(frozen=True)
class Difference:
    """One lecture in two releases. `before` is None if it was added, `after` if removed."""

    code: str
    before: DisplayedLecture | None
    after: DisplayedLecture | None

    @property
    def lecture(self) -> DisplayedLecture:
        lecture = self.after or self.before
        assert lecture is not None
        return lecture

    @property
    def kind(self) -> str:
        return "added" if not self.before else "changed" if self.after else "removed"

    @property
    def people_changed(self) -> bool:
        if not (self.before and self.after):
            return False
        old, new = self.before.placed_lecture.lecture, self.after.placed_lecture.lecture
        return (set(old.professors), set(old.groups)) != (set(new.professors), set(new.groups))


class ReleaseComparison:
    """Compares two timetables, ignoring interchangeable lectures that only trade places."""

    def __init__(
        self, before: DatedTimetable, after: DatedTimetable, *, aligned: bool = False
    ) -> None:
        """Pass `aligned` for consecutive releases to skip most of the work.

        Publishing has already matched their interchangeable lectures.
        """
        if not aligned:
            previous = before.timetable_on(after.problem.grid)
            after = replace(after, timetable=align(after.problem, previous, after.timetable))
        self.before, self.after = before, after

    @cached_property
    def differences(self) -> list[Difference]:
        old, new = self.before.displayed_lectures, self.after.displayed_lectures
        candidates = (Difference(code, old.get(code), new.get(code)) for code in old | new)
        return _sorted_by_name(
            difference
            for difference in candidates
            if difference.before != difference.after or difference.people_changed
        )

    @property
    def dates_differ(self) -> bool:
        return self.before.calendar != self.after.calendar

    def differences_for(self, subject: Subject) -> list[Difference]:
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
        candidates = (Difference(code, old.get(code), new.get(code)) for code in old | new)
        return _sorted_by_name(
            difference for difference in candidates if difference.before != difference.after
        )

    def affected(self, kind: str) -> dict[Subject, list[Difference]]:
        codes = {**self.before.problem.by_code[kind], **self.after.problem.by_code[kind]}
        subjects = sorted((Subject(kind, code) for code in codes), key=self.label)
        return {
            subject: differences
            for subject in subjects
            if (differences := self.differences_for(subject))
        }

    def label(self, subject: Subject) -> str:
        return (self.after if self.after.has_subject(subject) else self.before).problem.label(
            *subject
        )


def _sorted_by_name(differences: Iterable[Difference]) -> list[Difference]:
    return sorted(differences, key=lambda difference: (difference.lecture.name, difference.code))
