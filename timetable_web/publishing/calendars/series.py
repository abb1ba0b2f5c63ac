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
    """All occurrences of one lecture. `sequence` rises with each release that changes any."""

    uid: str
    sequence: int
    changed_at: datetime
    occurrences: list[Occurrence]


def series_of(releases: Iterable[ReleaseRef], subject: Subject) -> dict[str, Series]:
    """By lecture code. Each release replaces what was to be held from its effective date on."""
    by_lecture: dict[str, Series] = {}
    first_release = None
    for release in releases:
        first_release = first_release or release
        dated_timetable, since = release.edition, release.effective_from
        lectures = {
            code: dated_timetable.entries[code] for code in dated_timetable.lectures(subject)
        }
        for code in [*by_lecture, *(code for code in lectures if code not in by_lecture)]:
            old = by_lecture[code].occurrences if code in by_lecture else []
            new = [occurrence for occurrence in old if occurrence.start.date() < since]
            if code in lectures:
                new += _occurrences(dated_timetable, lectures[code], since)
            if new != old:
                uid = str(uuid5(first_release.key, code))
                by_lecture[code] = Series(uid, release.number - 1, release.published_at, new)
    return {code: series for code, series in by_lecture.items() if series.occurrences}


def _occurrences(
    dated_timetable: DatedTimetable, lecture: DisplayedLecture, since: date
) -> list[Occurrence]:
    term_calendar = dated_timetable.almanac
    people = "\n".join(filter(None, [lecture.professors, lecture.groups]))
    return [
        Occurrence(
            term_calendar.moment(day, lecture.start),
            term_calendar.moment(day, lecture.end),
            lecture.name,
            lecture.rooms,
            people,
            week=term_calendar.week_of(day)[0],
        )
        for day in dated_timetable.dates(lecture)
        if day >= since
    ]
