"""Every date on which a subject's lectures meet, through all the releases of a term."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from uuid import uuid5

from timetable_web.publishing.term_releases import ReleaseRef
from timetable_web.timetables.dated_timetable import DatedTimetable, DisplayedLecture
from timetable_web.timetables.week import Subject


@dataclass(frozen=True)
class Occurrence:
    start: datetime
    end: datetime
    name: str
    rooms: str
    people: str
    week: date = field(compare=False)  # The first date of its calendar week.

    def moved_to(self, start: datetime) -> "Occurrence":
        return replace(self, start=start, end=start + (self.end - self.start))


@dataclass(frozen=True)
class Series:
    """`sequence` rises with each release that changes any of the occurrences."""

    uid: str
    sequence: int
    changed_at: datetime
    occurrences: list[Occurrence]


def series_of(releases: Iterable[ReleaseRef], subject: Subject) -> dict[str, Series]:
    """By lecture code. Each release replaces what was to be held from its effective date on."""
    found: dict[str, Series] = {}
    first = None
    for release in releases:
        first = first or release
        edition, since = release.edition, release.effective_from
        own = {code: edition.entries[code] for code in edition.lectures(subject)}
        for code in [*found, *(code for code in own if code not in found)]:
            old = found[code].occurrences if code in found else []
            new = [one for one in old if one.start.date() < since]
            if code in own:
                new += _occurrences(edition, own[code], since)
            if new != old:
                uid = str(uuid5(first.key, code))
                found[code] = Series(uid, release.number - 1, release.published_at, new)
    return {code: series for code, series in found.items() if series.occurrences}


def _occurrences(edition: DatedTimetable, entry: DisplayedLecture, since: date) -> list[Occurrence]:
    almanac = edition.almanac
    people = "\n".join(filter(None, [entry.professors, entry.groups]))
    return [
        Occurrence(
            almanac.moment(day, entry.start),
            almanac.moment(day, entry.end),
            entry.name,
            entry.rooms,
            people,
            week=almanac.week_of(day)[0],
        )
        for day in edition.dates(entry)
        if day >= since
    ]
