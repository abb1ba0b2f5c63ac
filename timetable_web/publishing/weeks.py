"""Lays out a subject's published week: the usual pattern, or one calendar week."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from timetable_web.publishing.calendar_differences import MeetingDifference
from timetable_web.publishing.occurrences import planned_occurrences, release_in_force, teaching_day
from timetable_web.publishing.release_comparison import ReleaseComparison
from timetable_web.publishing.term_releases import ReleaseRef, TermReleases
from timetable_web.terms.dates import WEEK, days_between
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.diff import LectureChange
from timetable_web.timetables.week import (
    CardMark,
    DayHeading,
    Subject,
    WeekLayout,
    lay_out_week,
    lectures_of,
)


class RecentChanges(NamedTuple):
    """What one recent release changed for a subject."""

    release: ReleaseRef
    differences: list[LectureChange]
    meetings: list[MeetingDifference]


@dataclass(frozen=True)
class PublishedWeek:
    """What a subject's week page shows.

    There is one grid, unless a release changes the days or periods in the middle of the week.
    """

    grids: list[WeekLayout]
    changes: list[RecentChanges]
    unplaced: list[str]
    teaching_week: int | None = None


def pattern_grid(
    dated_timetable: DatedTimetable, subject: Subject, changes: list[RecentChanges] | None = None
) -> WeekLayout:
    """Lay out the subject's weekly pattern. An exam session's days are headed by their dates."""
    term_calendar, headings = dated_timetable.calendar, None
    if term_calendar.exams:
        days = enumerate(term_calendar.weeks[0])
        headings = {index: _heading(dated_timetable, day) for index, day in days}
    codes = dated_timetable.lecture_codes(subject)
    return _marked_grid(dated_timetable, subject, codes, changes or [], headings)


def usual_week(term_releases: TermReleases, subject: Subject, today: date) -> PublishedWeek:
    changes = recent_changes(term_releases, subject, today)
    return PublishedWeek(
        [pattern_grid(term_releases.dated_timetable, subject, changes)],
        changes,
        _unplaced_names(term_releases, subject),
    )


def dated_week(
    term_releases: TermReleases, subject: Subject, day: date, today: date
) -> PublishedWeek:
    """Lay out the calendar week of `day`, each date by the release in force on it."""
    changes = recent_changes(term_releases, subject, today)
    releases = term_releases.releases
    grids: list[WeekLayout] = []
    teaching_week = None
    shown = term_releases.dated_timetable.calendar.week_of(day)
    for release in _releases_in_week(releases, shown):
        dates = _matching_week(release, shown)
        headings, days_in_force = {}, set()
        for index, on in enumerate(dates):
            in_force = release_in_force(releases, on) == release
            headings[index] = _heading(release.dated_timetable, on, in_force)
            if in_force:
                days_in_force.add(index)
                if teaching := teaching_day(releases, on):
                    teaching_week = teaching.week
        occurrences = planned_occurrences(releases, dates[0], dates[-1], subject)
        meeting = {
            occurrence.lecture for occurrence in occurrences if occurrence.release == release
        }
        codes = [code for code in release.dated_timetable.lecture_codes(subject) if code in meeting]
        changes_so_far = [change for change in changes if change.release.number <= release.number]
        grid = _marked_grid(release.dated_timetable, subject, codes, changes_so_far, headings)
        if grids and _same_days_and_times(grids[-1], grid):
            grid = _merge_grids(grids.pop(), grid, days_in_force)
        grids.append(grid)
    return PublishedWeek(grids, changes, _unplaced_names(term_releases, subject), teaching_week)


def recent_changes(
    term_releases: TermReleases, subject: Subject, today: date
) -> list[RecentChanges]:
    """List what each recent release changed for the subject, the newest first."""
    changes = []
    for release in reversed(term_releases.recent_releases(today)):
        comparison = ReleaseComparison.of_release(term_releases.releases, release.number)
        differences, meetings = comparison.changes_for(subject), comparison.meetings_for(subject)
        if differences or meetings:
            changes.append(RecentChanges(release, differences, meetings))
    return changes


def _unplaced_names(term_releases: TermReleases, subject: Subject) -> list[str]:
    dated_timetable = term_releases.dated_timetable
    codes = (
        lectures_of(dated_timetable.problem, dated_timetable.timetable, subject)
        if subject.kind != "rooms"
        else []
    )
    return [
        dated_timetable.problem.label("lectures", code)
        for code in codes
        if code not in dated_timetable.displayed_lectures
    ]


def _releases_in_week(releases: Sequence[ReleaseRef], shown: list[date]) -> list[ReleaseRef]:
    """List the releases in force in the week, or else the first, for an empty grid.

    An older release may teach on weekdays that the latest does not show.
    """
    nearby = {
        release_in_force(releases, day) for day in days_between(shown[0] - WEEK, shown[-1] + WEEK)
    }
    return [
        release
        for release in releases
        if release in nearby
        and any(
            release_in_force(releases, day) == release
            for day in (*shown, *_matching_week(release, shown))
        )
    ] or [releases[0]]


def _matching_week(release: ReleaseRef, shown: list[date]) -> list[date]:
    """The release's week that starts nearest to the shown week, whatever its first weekday."""
    return release.dated_timetable.calendar.week_of(shown[0] + timedelta(days=3))


def _heading(dated_timetable: DatedTimetable, day: date, in_force: bool = True) -> DayHeading:
    term_calendar, name = dated_timetable.calendar, date_format(day, "D j M")
    if in_force and term_calendar.locate(day):
        return DayHeading(name)
    reason = _("Not in force") if term_calendar.is_open(day) and not in_force else _("Out of term")
    return DayHeading(name, term_calendar.holidays.get(day, reason), closed=True)


def _marked_grid(
    dated_timetable: DatedTimetable,
    subject: Subject,
    codes: list[str],
    changes: list[RecentChanges],
    headings: dict[int, DayHeading] | None,
) -> WeekLayout:
    marks = {
        difference.code: CardMark("changed", _("Changed") if difference.before else _("New"))
        for change in reversed(changes)
        for difference in change.differences
    }
    return lay_out_week(
        dated_timetable.problem,
        dated_timetable.timetable,
        codes,
        subject=subject,
        shade=False,
        days=headings,
        marks=marks,
    )


def _same_days_and_times(first: WeekLayout, second: WeekLayout) -> bool:
    def frame(week: WeekLayout) -> object:
        return week.times, [day.heading.name for day in week.strips[0]]

    return frame(first) == frame(second)


def _merge_grids(earlier: WeekLayout, later: WeekLayout, days: set[int]) -> WeekLayout:
    """Take the given days from the later grid, and the other days from the earlier grid."""
    pairs = zip(earlier.strips[0], later.strips[0], strict=True)
    strip = [new if new.number in days else old for old, new in pairs]
    return replace(later, strips=[strip], cards=earlier.cards + later.cards)
