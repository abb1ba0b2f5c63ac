"""A subject's published week: the general pattern, or the days of one calendar week."""

from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from timetable_web.publishing.release_comparison import Difference, ReleaseComparison
from timetable_web.publishing.term_releases import ReleaseRef, TermReleases
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import DayHeading, Mark, Subject, Week, lay_out, lectures_of


class RecentChanges(NamedTuple):
    release: ReleaseRef
    differences: list[Difference]


@dataclass(frozen=True)
class PublishedWeek:
    """`grids` has two when the days or periods themselves change in the course of the week."""

    grids: list[Week]
    news: list[RecentChanges]
    unplaced: list[str]
    number: int | None = None  # Of the teaching week.


def pattern_grid(
    edition: DatedTimetable, subject: Subject, news: list[RecentChanges] | None = None
) -> Week:
    days = None
    if edition.almanac.exams:
        days = {n: _heading(edition, day) for n, day in enumerate(edition.almanac.weeks[0])}
    return _grid(edition, subject, news or [], None, days)


def general_week(term: TermReleases, subject: Subject, today: date) -> PublishedWeek:
    news = recent_changes(term, subject, today)
    return PublishedWeek(
        [pattern_grid(term.edition, subject, news)], news, _unplaced(term, subject)
    )


def dated_week(term: TermReleases, subject: Subject, day: date, today: date) -> PublishedWeek:
    """Each day is as the release that is in force on it says."""
    news = recent_changes(term, subject, today)
    grids: list[Week] = []
    number = None
    for release in _releases_in_week(term, day):
        edition = release.edition
        dates = dict(enumerate(edition.almanac.week_of(day)))
        own = {n: one for n, one in dates.items() if term.in_force(one) == release}
        places = list(filter(None, map(edition.almanac.locate, own.values())))
        number = places[0][0] if places else number
        headings = {n: _heading(edition, one, n in own) for n, one in dates.items()}
        known = [one for one in news if one.release.number <= release.number]
        grid = _grid(edition, subject, known, number, headings)
        if grids and _same_frame(grids[-1], grid):
            grid = _overlay(grids.pop(), grid, set(own))
        grids.append(grid)
    return PublishedWeek(grids, news, _unplaced(term, subject), number)


def recent_changes(term: TermReleases, subject: Subject, today: date) -> list[RecentChanges]:
    """The newest first."""
    found = [
        RecentChanges(
            after, ReleaseComparison(before.edition, after.edition, aligned=True).of(subject)
        )
        for before, after in reversed(term.news(today))
    ]
    return [one for one in found if one.differences]


def _unplaced(term: TermReleases, subject: Subject) -> list[str]:
    edition = term.edition
    codes = (
        lectures_of(edition.problem, edition.timetable, subject) if subject.kind != "rooms" else []
    )
    return [edition.problem.label("lectures", one) for one in codes if one not in edition.entries]


def _releases_in_week(term: TermReleases, day: date) -> list[ReleaseRef]:
    in_force = (term.in_force(one) for one in term.edition.almanac.week_of(day))
    return sorted(set(filter(None, in_force)), key=lambda one: one.number) or [term.releases[0]]


def _heading(edition: DatedTimetable, day: date, in_force: bool = True) -> DayHeading:
    almanac, name = edition.almanac, date_format(day, "D j M")
    if in_force and almanac.locate(day):
        return DayHeading(name)
    reason = _("Not in force") if almanac.is_open(day) and not in_force else _("Out of term")
    return DayHeading(name, almanac.holidays.get(day, reason), closed=True)


def _grid(
    edition: DatedTimetable,
    subject: Subject,
    news: list[RecentChanges],
    week: int | None,
    days: dict[int, DayHeading] | None,
) -> Week:
    marks = {
        one.code: Mark("changed", _("Changed") if one.before else _("New"))
        for item in reversed(news)
        for one in item.differences
    }
    return lay_out(
        edition.problem,
        edition.timetable,
        edition.lectures(subject),
        subject=subject,
        shade=False,
        week=week,
        days=days,
        marks=marks,
    )


def _same_frame(one: Week, other: Week) -> bool:
    def frame(week: Week) -> object:
        return week.times, [day.heading.name for day in week.strips[0]]

    return frame(one) == frame(other)


def _overlay(earlier: Week, later: Week, days: set[int]) -> Week:
    pairs = zip(earlier.strips[0], later.strips[0], strict=True)
    strip = [new if new.number in days else old for old, new in pairs]
    return replace(later, strips=[strip], cards=earlier.cards + later.cards)
