"""Splits the dates on which a publication takes effect by the timetables that it replaces."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple, Protocol

from timetable_web.timetables.dated_timetable import DatedTimetable


class TakesEffect(Protocol):
    """A release, or one that is about to be stored."""

    @property
    def effective_from(self) -> date: ...

    @property
    def dated_timetable(self) -> DatedTimetable: ...


class Stage(NamedTuple):
    """One release of a publication. There are several if earlier changes keep a later date."""

    effective_from: date
    dated_timetable: DatedTimetable


class DateRange(NamedTuple):
    """Dates on which one timetable replaces one other. `before` is None if none was in force."""

    first: date
    last: date
    before: DatedTimetable | None
    after: DatedTimetable

    def includes(self, day: date) -> bool:
        return self.first <= day <= self.last


def timetable_in_force(releases: Sequence[TakesEffect], day: date) -> DatedTimetable | None:
    started = (release for release in reversed(releases) if release.effective_from <= day)
    return next((release.dated_timetable for release in started), None)


def date_ranges(earlier: Sequence[TakesEffect], stages: Sequence[TakesEffect]) -> list[DateRange]:
    """Split the dates from the first stage on wherever a stage or an earlier release begins."""
    since = stages[0].effective_from
    starts = sorted({max(since, release.effective_from) for release in (*earlier, *stages)})
    ends = [*(start - timedelta(days=1) for start in starts[1:]), date.max]
    return [
        DateRange(first, last, timetable_in_force(earlier, first), after)
        for first, last in zip(starts, ends, strict=True)
        if (after := timetable_in_force(stages, first))
    ]
