"""Works out which lectures meet on a date. Dated pages, feeds, exports and the API all ask here.

A date follows the release in force on it, read through that release's own calendar. Nothing meets
before the first release takes effect. `releases` are always those of one term, oldest first.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from timetable_web.publishing.term_releases import ReleaseRef
from timetable_web.terms.dates import days_between
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.displayed_lecture import DisplayedLecture
from timetable_web.timetables.week import Subject


class TeachingDay(NamedTuple):
    """A date's teaching week and day of the grid, in the release that is in force on it."""

    release: ReleaseRef
    week: int
    grid_day: int


@dataclass(frozen=True)
class Occurrence:
    """One meeting of a lecture, on one date."""

    day: date
    release: ReleaseRef
    details: DisplayedLecture

    @property
    def lecture(self) -> str:
        """The lecture's code."""
        return self.details.placed_lecture.lecture.code

    @property
    def name(self) -> str:
        return self.details.name

    @property
    def rooms(self) -> str:
        """The rooms' names, or the building's for a lecture that has no room."""
        return self.details.rooms

    @property
    def room_codes(self) -> tuple[str, ...]:
        return self.details.placed_lecture.placement.rooms

    @property
    def start(self) -> datetime:
        return self.release.dated_timetable.calendar.datetime_at(self.day, self.details.start)

    @property
    def end(self) -> datetime:
        return self.release.dated_timetable.calendar.datetime_at(self.day, self.details.end)


def release_in_force(releases: Sequence[ReleaseRef], day: date) -> ReleaseRef | None:
    """Return the newest release that has taken effect by that day, if any."""
    return next((release for release in reversed(releases) if release.effective_from <= day), None)


def teaching_day(releases: Sequence[ReleaseRef], day: date) -> TeachingDay | None:
    """Locate a date in the release in force, or return None if nothing is taught on that date."""
    release = release_in_force(releases, day)
    if release and (position := release.dated_timetable.calendar.locate(day)):
        return TeachingDay(release, *position)
    return None


def occurrences_between(
    releases: Sequence[ReleaseRef], first: date, last: date, subject: Subject | None = None
) -> list[Occurrence]:
    """List a subject's occurrences, or everybody's, from `first` to `last` inclusive, by start.

    Only those dates are expanded. `date.min` and `date.max` leave either end open.
    """
    occurrences = []
    for release in releases:
        if days := _days_in_force(releases, release, first, last):
            meetings = _expand(release.dated_timetable, days, subject)
            occurrences += [Occurrence(day, release, details) for day, details in meetings]
    return sorted(occurrences, key=lambda occurrence: (occurrence.day, occurrence.details.start))


def pattern_dates(dated_timetable: DatedTimetable) -> dict[str, list[date]]:
    """Map each placed lecture's code to its dates, were this timetable in force all term."""
    term_calendar = dated_timetable.calendar
    dates: dict[str, list[date]] = {code: [] for code in dated_timetable.displayed_lectures}
    days = days_between(term_calendar.first, term_calendar.last)
    for day, details in _expand(dated_timetable, days):
        dates[details.placed_lecture.lecture.code].append(day)
    return dates


def _days_in_force(
    releases: Sequence[ReleaseRef], release: ReleaseRef, first: date, last: date
) -> list[date]:
    """List the dates from `first` to `last` that lie in the release's term and follow it."""
    first = max(first, release.effective_from)
    # A release that is not in force on its first date has been replaced, and need not be loaded.
    if first > last or release_in_force(releases, first) != release:
        return []
    term_calendar = release.dated_timetable.calendar
    days = days_between(max(first, term_calendar.first), min(last, term_calendar.last))
    return [day for day in days if release_in_force(releases, day) == release]


def _expand(
    dated_timetable: DatedTimetable, days: Iterable[date], subject: Subject | None = None
) -> Iterator[tuple[date, DisplayedLecture]]:
    """Yield each of the dates with each lecture that the weekly pattern puts on it."""
    lectures = dated_timetable.displayed_lectures
    by_grid_day = defaultdict(list)
    for code in dated_timetable.lecture_codes(subject) if subject else lectures:
        by_grid_day[lectures[code].placed_lecture.span.day].append(lectures[code])
    for day in days:
        if position := dated_timetable.calendar.locate(day):
            week, grid_day = position
            for lecture in by_grid_day[grid_day]:
                if week in lecture.placed_lecture.weeks:
                    yield day, lecture
