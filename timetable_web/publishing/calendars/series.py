"""Groups a subject's occurrences into one series for each lecture, with a UID and a sequence."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from uuid import UUID, uuid5

from timetable_web.publishing.occurrence import MeetingKey, Occurrence
from timetable_web.publishing.occurrences import occurrences_between, planned_occurrences
from timetable_web.publishing.term_releases import ReleaseRef, TermReleases
from timetable_web.timetables.week import Subject


@dataclass(frozen=True)
class FeedOccurrence:
    """What a feed says about an occurrence. Two are equal if a calendar shows them alike."""

    start: datetime
    end: datetime
    name: str
    rooms: str
    description: str
    key: MeetingKey = field(compare=False)
    week: date = field(compare=False)  # The first date of its calendar week.
    on_swapped_day: bool = field(default=False, compare=False)

    def moved_to(self, start: datetime) -> "FeedOccurrence":
        return replace(self, start=start, end=start + (self.end - self.start))


@dataclass(frozen=True)
class Series:
    """The meetings of one lecture, or one booking. `sequence` rises whenever any changes.

    `planned` is what the releases give the subject, and `held` what it has after date changes.
    """

    uid: UUID
    sequence: int
    changed_at: datetime
    planned: list[FeedOccurrence]
    held: dict[MeetingKey, FeedOccurrence] = field(default_factory=dict)


def series_of(term_releases: TermReleases, subject: Subject) -> list[Series]:
    """Return a series for each of the subject's lectures that meets, and for each booking."""
    term_key, latest = term_releases.releases[0].key, term_releases.latest
    held: dict[str, dict[MeetingKey, FeedOccurrence]] = defaultdict(dict)
    bookings = []
    for occurrence in occurrences_between(term_releases, date.min, date.max, subject):
        key = occurrence.key
        if occurrence.is_booking:
            booking = term_releases.entries.confirmed[key]
            confirmed_at = booking.answered_at or booking.made_at
            bookings.append(Series(term_key, 0, confirmed_at, [], {key: _for_feed(occurrence)}))
        else:
            held[occurrence.lecture][key] = _for_feed(occurrence)

    by_lecture = _planned_series(term_releases.releases, subject)
    for code, times in _times_of_changes(term_releases).items():
        if code in held:
            planned = by_lecture[code].planned if code in by_lecture else []
            # Any release may alter a meeting that a change gave to the subject, so all are counted.
            sequence, changed_at = latest.number - 1 + len(times), max(latest.published_at, *times)
            by_lecture[code] = Series(uuid5(term_key, code), sequence, changed_at, planned)
    lectures = [
        replace(series, held=held[code]) for code, series in by_lecture.items() if code in held
    ]
    return lectures + bookings


def _planned_series(releases: Sequence[ReleaseRef], subject: Subject) -> dict[str, Series]:
    """Replay the releases in order, to find which was the last to change each lecture's series."""
    by_lecture: dict[str, Series] = {}
    for count, release in enumerate(releases, 1):
        # A release cannot change earlier dates, so only the dates from `since` on are read again.
        since = release.effective_from
        revised = defaultdict(list)
        for occurrence in planned_occurrences(releases[:count], since, date.max, subject):
            revised[occurrence.lecture].append(_for_feed(occurrence))
        for code in dict.fromkeys([*by_lecture, *release.dated_timetable.lecture_codes(subject)]):
            old = by_lecture[code].planned if code in by_lecture else []
            new = [earlier for earlier in old if earlier.start.date() < since] + revised[code]
            if new != old:
                uid = uuid5(releases[0].key, code)
                by_lecture[code] = Series(uid, release.number - 1, release.published_at, new)
    return by_lecture


def _times_of_changes(term_releases: TermReleases) -> dict[str, list[datetime]]:
    """Map each lecture to the times at which its date changes were made or withdrawn."""
    times: dict[str, list[datetime]] = defaultdict(list)
    for change in term_releases.entries.changes:
        times[change.lecture] += filter(None, [change.made_at, change.withdrawn_at])
    return times


def _for_feed(occurrence: Occurrence) -> FeedOccurrence:
    lines = [occurrence.professor_names, occurrence.group_names, occurrence.note]
    term_calendar, day = occurrence.release.dated_timetable.calendar, occurrence.day
    return FeedOccurrence(
        occurrence.start,
        occurrence.end,
        occurrence.name,
        occurrence.place,
        "\n".join(filter(None, lines)),
        occurrence.key,
        term_calendar.week_of(day)[0],
        day in term_calendar.swaps,
    )
