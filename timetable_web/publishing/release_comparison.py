"""What differs between two editions, and for whom."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from solver.model import align
from timetable_web.timetables.dated_timetable import DatedTimetable, DisplayedLecture
from timetable_web.timetables.week import Subject

AFFECTED_KINDS = ("professors", "groups", "students", "rooms")


@dataclass(frozen=True)
class Difference:
    """`before` is None for a lecture that is new to the reader; `after`, for one that is gone."""

    code: str
    before: DisplayedLecture | None
    after: DisplayedLecture | None

    @property
    def entry(self) -> DisplayedLecture:
        entry = self.after or self.before
        assert entry is not None
        return entry

    @property
    def kind(self) -> str:
        return "added" if not self.before else "changed" if self.after else "removed"

    @property
    def new_people(self) -> bool:
        if not (self.before and self.after):
            return False
        old, new = self.before.meeting.lecture, self.after.meeting.lecture
        return (set(old.professors), set(old.groups)) != (set(new.professors), set(new.groups))


class ReleaseComparison:
    """Interchangeable lectures that only trade places do not differ."""

    def __init__(
        self, before: DatedTimetable, after: DatedTimetable, *, aligned: bool = False
    ) -> None:
        """A release is `aligned` with the one just before it, which saves most of the work."""
        if not aligned:
            previous = before.timetable_on(after.problem.grid)
            after = replace(after, timetable=align(after.problem, previous, after.timetable))
        self.before, self.after = before, after

    @cached_property
    def differences(self) -> list[Difference]:
        old, new = self.before.entries, self.after.entries
        pairs = (Difference(code, old.get(code), new.get(code)) for code in old | new)
        return _in_order(one for one in pairs if one.before != one.after or one.new_people)

    @property
    def dates_differ(self) -> bool:
        return self.before.almanac != self.after.almanac

    def of(self, subject: Subject) -> list[Difference]:
        """A lecture that passes to somebody else is gone from one week and new in another."""
        old = {code: self.before.entries[code] for code in self.before.lectures(subject)}
        new = {code: self.after.entries[code] for code in self.after.lectures(subject)}
        pairs = (Difference(code, old.get(code), new.get(code)) for code in old | new)
        return _in_order(one for one in pairs if one.before != one.after)

    def affected(self, kind: str) -> dict[Subject, list[Difference]]:
        codes = {**self.before.problem.by_code[kind], **self.after.problem.by_code[kind]}
        subjects = sorted((Subject(kind, code) for code in codes), key=self.label)
        return {subject: own for subject in subjects if (own := self.of(subject))}

    def label(self, subject: Subject) -> str:
        return (self.after if self.after.has(subject) else self.before).problem.label(*subject)


def _in_order(differences: Iterable[Difference]) -> list[Difference]:
    return sorted(differences, key=lambda one: (one.entry.name, one.code))
