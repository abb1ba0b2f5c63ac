"""Searches a published timetable for subjects by name, and for free rooms."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from django.utils import timezone

from solver.model import Period, Room
from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.natural_order import natural_key
from timetable_web.publishing.date_changes.busy_sources import busy_times
from timetable_web.publishing.labels import KIND_PLURALS
from timetable_web.publishing.occurrences import release_for
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.text_search import search_list
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject


class SearchResult(NamedTuple):
    kind: str
    code: str
    name: str

    @property
    def subject(self) -> Subject:
        return Subject(self.kind, self.code)

    @property
    def plural(self) -> str:
        return str(KIND_PLURALS[self.kind])


class FreeRoom(NamedTuple):
    """A free room, with the clock time until which it stays free."""

    room: Room
    building: str
    until: str


def search(
    term_releases: TermReleases, kinds: Iterable[str], query: str = ""
) -> list[SearchResult]:
    """Find the subjects whose name or code contains every word, ignoring case and accents.

    A substitute or a room that was entered after publishing is found too.
    """
    results = []
    for kind in kinds:
        records = term_releases.dated_timetable.problem.by_code[kind]
        names = {
            subject.code: name
            for subject, name in term_releases.entries.names.items()
            if subject.kind == kind
        }
        names |= {code: record.label for code, record in records.items()}
        subjects = [SearchResult(kind, code, name) for code, name in names.items()]
        matches = search_list(subjects, query, lambda subject: f"{subject.name} {subject.code}")
        results += sorted(matches, key=lambda match: natural_key(match.name))
    return results


def current_or_next_period(dated_timetable: DatedTimetable) -> tuple[date, Period]:
    """Return the date and period under way, or else the next teaching period."""
    term_calendar, periods = dated_timetable.calendar, dated_timetable.problem.grid.periods
    now = timezone.now()
    day = term_calendar.nearest_teaching_day(term_calendar.today())
    if term_calendar.datetime_at(day, periods[-1].end) <= now:
        day = term_calendar.nearest_teaching_day(day + timedelta(days=1))
    return day, next(
        (period for period in periods if term_calendar.datetime_at(day, period.end) > now),
        periods[0],
    )


def free_rooms(
    term_releases: TermReleases,
    day: date,
    start: int,
    end: int,
    *,
    seats: int = 0,
    feature: str = "",
) -> list[FreeRoom]:
    """List the rooms that are open and empty between two clock times, the smallest first."""
    problem = release_for(term_releases.releases, day).dated_timetable.problem
    busy_rooms = _busy_rooms(term_releases, day)
    last_period = problem.grid.periods[-1]
    closing = last_period.end if end <= last_period.end else MINUTES_A_DAY
    rooms = []
    for room in sorted(problem.rooms, key=lambda room: (room.capacity, natural_key(room.label))):
        uses = (since for since, until in busy_rooms.get(room.code, ()) if until > start)
        next_use = min(uses, default=closing)
        if next_use >= end and room.capacity >= seats and feature in ("", *room.features):
            building = problem.label("buildings", room.building) if room.building else ""
            rooms.append(FreeRoom(room, building, format_time(next_use)))
    return rooms


def _busy_rooms(term_releases: TermReleases, day: date) -> dict[str, list[tuple[int, int]]]:
    """Map each room's code to the (start, end) times at which it is in use or closed."""
    times = defaultdict(list)
    for busy in busy_times(term_releases, day, day):
        for subject in busy.subjects:
            if subject.kind == "rooms":
                times[subject.code].append((busy.start, busy.end))
    return times
