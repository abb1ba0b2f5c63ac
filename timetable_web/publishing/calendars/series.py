"""Groups a subject's occurrences into one series for each lecture, with a UID and a sequence."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from uuid import uuid5

from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.occurrences import planned_occurrences
from timetable_web.publishing.term_releases import ReleaseRef
from timetable_web.timetables.week import Subject


@dataclass(frozen=True)
class FeedOccurrence:
    """What a feed says about an occurrence. Two are equal if a calendar shows them alike."""

    start: datetime
    end: datetime
    name: str
    rooms: str
    people: str
    week: date = field(compare=False)  # The first date of its calendar week.

    def moved_to(self, start: datetime) -> "FeedOccurrence":
        return replace(self, start=start, end=start + (self.end - self.start))


@dataclass(frozen=True)
class Series:
    """All occurrences of one lecture. `sequence` rises with each release that changes any."""

    uid: str
    sequence: int
    changed_at: datetime
    occurrences: list[FeedOccurrence]


def series_of(releases: Sequence[ReleaseRef], subject: Subject) -> dict[str, Series]:
    """Return the subject's series by lecture code.

    The releases are replayed in order, to find which was the last to change each series.
    """
    by_lecture: dict[str, Series] = {}
    for count, release in enumerate(releases, 1):
        # A release cannot change earlier dates, so only the dates from `since` on are read again.
        since = release.effective_from
        revised = defaultdict(list)
        for occurrence in planned_occurrences(releases[:count], since, date.max, subject):
            revised[occurrence.lecture].append(_for_feed(occurrence))
        for code in dict.fromkeys([*by_lecture, *release.dated_timetable.lecture_codes(subject)]):
            old = by_lecture[code].occurrences if code in by_lecture else []
            new = [earlier for earlier in old if earlier.start.date() < since] + revised[code]
            if new != old:
                uid = str(uuid5(releases[0].key, code))
                by_lecture[code] = Series(uid, release.number - 1, release.published_at, new)
    return {code: series for code, series in by_lecture.items() if series.occurrences}


def _for_feed(occurrence: Occurrence) -> FeedOccurrence:
    people = "\n".join(filter(None, [occurrence.professor_names, occurrence.group_names]))
    week = occurrence.release.dated_timetable.calendar.week_of(occurrence.day)[0]
    return FeedOccurrence(
        occurrence.start, occurrence.end, occurrence.name, occurrence.place, people, week
    )
