"""Writes a lecture's occurrences as one recurring iCalendar event with a single UID."""

import re
from collections.abc import Iterator
from datetime import datetime

from icalendar import Event, vText

from timetable_web.publishing.calendars.series import FeedOccurrence, Series
from timetable_web.terms.dates import WEEK

# iCalendar forbids most of these characters, and some programs read the rest as line breaks.
_CONTROL_CHARACTERS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]")


def ical_text(value: str) -> vText:
    """Replace control characters, and mark the value as text so that icalendar escapes it."""
    return vText(_CONTROL_CHARACTERS.sub(" ", value))


def events_of(series: Series) -> Iterator[Event]:
    """Yield a weekly event based on the last occurrence, then an override for each that differs.

    Calendar programs agree on weekly rules and exceptions far better than on lists of dates.
    """
    last = series.occurrences[-1]
    main_start = last.start - _weeks_between(series.occurrences[0], last) * WEEK
    weekly_starts = [
        main_start + week * WEEK for week in range((last.start - main_start) // WEEK + 1)
    ]
    by_start = _by_recurrence_id(series.occurrences, weekly_starts)

    main = _event(series, last.moved_to(main_start))
    if len(weekly_starts) > 1:
        # COUNT is safer than UNTIL, which must be in UTC and easily loses the last evening.
        main.add("rrule", {"freq": "weekly", "count": len(weekly_starts)})
    if skipped := [start for start in weekly_starts if start not in by_start]:
        main.add("exdate", skipped)
    if extra := [start for start in by_start if start not in weekly_starts]:
        main.add("rdate", extra)
    yield main

    for start, occurrence in by_start.items():
        if occurrence != last.moved_to(start):
            override = _event(series, occurrence)
            override.add("recurrence-id", start)
            yield override


def _weeks_between(earlier: FeedOccurrence, later: FeedOccurrence) -> int:
    return max(0, (later.week - earlier.week + WEEK / 2) // WEEK)


def _by_recurrence_id(
    occurrences: list[FeedOccurrence], weekly_starts: list[datetime]
) -> dict[datetime, FeedOccurrence]:
    """Key each occurrence by the start that the weekly rule generates in its week.

    A release that takes effect in midweek can put two occurrences in one week. The earlier is then
    keyed by its own start and becomes an extra date. If its start is the weekly start, the later
    becomes the extra date instead.
    """
    by_start: dict[datetime, FeedOccurrence] = {}
    for occurrence in reversed(occurrences):
        start = weekly_starts[
            max(0, len(weekly_starts) - 1 - _weeks_between(occurrence, occurrences[-1]))
        ]
        if start in by_start and start == occurrence.start:
            later = by_start.pop(start)
            by_start[later.start] = later
        by_start[occurrence.start if start in by_start else start] = occurrence
    return dict(sorted(by_start.items()))


def _event(series: Series, occurrence: FeedOccurrence) -> Event:
    event = Event()
    event.add("uid", series.uid)
    event.add("sequence", series.sequence)
    event.add("dtstamp", series.changed_at)
    event.add("dtstart", occurrence.start)
    event.add("dtend", occurrence.end)
    event.add("summary", ical_text(occurrence.name))
    if occurrence.rooms:
        event.add("location", ical_text(occurrence.rooms))
    if occurrence.people:
        event.add("description", ical_text(occurrence.people))
    return event
