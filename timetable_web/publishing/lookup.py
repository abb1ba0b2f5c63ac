"""Looking things up in what is published: subjects by name, and rooms that are free."""

import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from typing import NamedTuple

from django.utils import timezone

from solver.model import Owner, Period, Room
from solver.model.grid import format_time
from timetable_web.publishing.labels import PLURALS
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject


class Found(NamedTuple):
    kind: str
    code: str
    name: str

    @property
    def subject(self) -> Subject:
        return Subject(self.kind, self.code)

    @property
    def plural(self) -> str:
        return str(PLURALS[self.kind])


class FreeRoom(NamedTuple):
    room: Room
    building: str
    until: str


def search(edition: DatedTimetable, kinds: Iterable[str], query: str = "") -> list[Found]:
    """Those whose name or code holds every word, in whatever case and with or without accents."""
    words = _plain(query).split()
    found = []
    for kind in kinds:
        own = [Found(kind, one.code, one.label) for one in edition.problem.by_code[kind].values()]
        if words:
            own = [one for one in own if _holds(f"{one.name} {one.code}", words)]
        found += sorted(own, key=lambda one: _plain(one.name))
    return found


def _holds(text: str, words: list[str]) -> bool:
    text = _plain(text)
    return all(word in text for word in words)


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def usual_span(edition: DatedTimetable) -> tuple[date, Period]:
    """The period that is under way, or else the next one."""
    almanac, periods = edition.almanac, edition.problem.grid.periods
    now = timezone.now()
    day = almanac.nearest(almanac.today())
    if almanac.moment(day, periods[-1].end) <= now:
        day = almanac.nearest(day + timedelta(days=1))
    return day, next((one for one in periods if almanac.moment(day, one.end) > now), periods[0])


def free_rooms(
    term: TermReleases, day: date, start: int, end: int, *, seats: int = 0, feature: str = ""
) -> list[FreeRoom]:
    """The rooms that are open and empty between two clock times, the smallest first."""
    release = term.in_force(day) or term.releases[0]
    edition, problem = release.edition, release.edition.problem
    taken = _taken(edition, day)
    closing = max(problem.grid.periods[-1].end, end)
    found = []
    for room in sorted(problem.rooms, key=lambda room: (room.capacity, room.label)):
        next_use = min((a for a, b in taken.get(room.code, ()) if b > start), default=closing)
        if next_use >= end and room.capacity >= seats and feature in ("", *room.features):
            building = problem.label("buildings", room.building) if room.building else ""
            found.append(FreeRoom(room, building, format_time(next_use)))
    return found


def _taken(edition: DatedTimetable, on: date) -> dict[str, list[tuple[int, int]]]:
    """From when to when each room is in use or closed."""
    if (place := edition.almanac.locate(on)) is None:
        return {}
    week, day = place
    periods = edition.problem.grid.periods
    taken: dict[str, list[tuple[int, int]]] = {}
    for entry in edition.entries.values():
        if entry.meeting.span.day == day and week in entry.meeting.weeks:
            for room in entry.meeting.placement.rooms:
                taken.setdefault(room, []).append((entry.start, entry.end))
    for closure in edition.problem.unavailabilities:
        if closure.owner is Owner.ROOM and closure.weight is None:
            closed = [periods[period] for when, period in closure.slots if when == day]
            taken.setdefault(closure.code, []).extend((one.start, one.end) for one in closed)
    return taken
