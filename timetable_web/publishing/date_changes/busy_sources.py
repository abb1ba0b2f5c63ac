"""Gathers everything that keeps rooms and people busy. The clash check and free rooms read it."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date

from django.utils.translation import gettext as _

from solver.model import Owner
from timetable_web.publishing.absences.busy_time import absent_times
from timetable_web.publishing.date_changes.busy_time import BusyTime
from timetable_web.publishing.linked_terms.dated import linked_occurrences
from timetable_web.publishing.occurrences import occurrences_between, teaching_day
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.dates import days_between
from timetable_web.timetables.week import Subject

BusySource = Callable[[TermReleases, date, date], Iterable[BusyTime]]


def own_occurrences(term_releases: TermReleases, first: date, last: date) -> Iterator[BusyTime]:
    for occurrence in occurrences_between(term_releases, first, last):
        yield BusyTime(*occurrence.when, occurrence.occupied, occurrence=occurrence)


def closed_rooms(term_releases: TermReleases, first: date, last: date) -> Iterator[BusyTime]:
    """Yield the periods in which the release in force closes a room every week."""
    reason = _("closed")
    for day in days_between(first, last):
        if not (teaching := teaching_day(term_releases.releases, day)):
            continue
        problem = teaching.release.dated_timetable.problem
        for closure in problem.unavailabilities:
            if closure.owner is Owner.ROOM and closure.weight is None:
                room = frozenset([Subject("rooms", closure.code)])
                for grid_day, index in sorted(closure.slots):
                    if grid_day == teaching.grid_day:
                        period = problem.grid.periods[index]
                        yield BusyTime(day, period.start, period.end, room, reason)


# Every source of busy time. A new one is added here, and nowhere else.
BUSY_SOURCES: tuple[BusySource, ...] = (
    own_occurrences,
    closed_rooms,
    absent_times,
    linked_occurrences,
)


def busy_times(term_releases: TermReleases, first: date, last: date) -> list[BusyTime]:
    """List the busy times from `first` to `last` inclusive."""
    return [busy for source in BUSY_SOURCES for busy in source(term_releases, first, last)]
