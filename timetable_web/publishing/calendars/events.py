"""A lecture's meetings as one iCalendar series, so that it keeps one UID through every change."""

import re
from collections.abc import Iterator
from datetime import datetime

from icalendar import Event, vText

from timetable_web.publishing.calendars.series import Occurrence, Series
from timetable_web.terms.dates import WEEK

# The format forbids most of these, and some programs take the others for the end of a line.
_CONTROLS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]")


def text(value: str) -> vText:
    """The library escapes only what it knows to be text."""
    return vText(_CONTROLS.sub(" ", value))


def events_of(series: Series) -> Iterator[Event]:
    """A weekly event shaped like the last meeting, and an override for each that is unlike it.

    Calendar programs agree on weekly rules and exceptions far better than on lists of dates.
    """
    model = series.occurrences[-1]
    main_start = model.start - _weeks_between(series.occurrences[0], model) * WEEK
    weekly = [main_start + n * WEEK for n in range((model.start - main_start) // WEEK + 1)]
    held = _match(series.occurrences, weekly)

    main = _event(series, model.moved_to(main_start))
    if len(weekly) > 1:
        # COUNT, since an UNTIL has to be in UTC and easily loses the last evening.
        main.add("rrule", {"freq": "weekly", "count": len(weekly)})
    if skipped := [start for start in weekly if start not in held]:
        main.add("exdate", skipped)
    if extra := [start for start in held if start not in weekly]:
        main.add("rdate", extra)
    yield main

    for start, occurrence in held.items():
        if occurrence != model.moved_to(start):
            override = _event(series, occurrence)
            override.add("recurrence-id", start)
            yield override


def _weeks_between(earlier: Occurrence, later: Occurrence) -> int:
    return max(0, (later.week - earlier.week + WEEK / 2) // WEEK)


def _match(occurrences: list[Occurrence], weekly: list[datetime]) -> dict[datetime, Occurrence]:
    """Give each meeting the weekly start of its own week.

    A release that takes effect in midweek can put two in one week; the earlier is then an extra.
    """
    held: dict[datetime, Occurrence] = {}
    for occurrence in reversed(occurrences):
        start = weekly[max(0, len(weekly) - 1 - _weeks_between(occurrence, occurrences[-1]))]
        held[occurrence.start if start in held else start] = occurrence
    return dict(sorted(held.items()))


def _event(series: Series, occurrence: Occurrence) -> Event:
    event = Event()
    event.add("uid", series.uid)
    event.add("sequence", series.sequence)
    event.add("dtstamp", series.changed_at)
    event.add("dtstart", occurrence.start)
    event.add("dtend", occurrence.end)
    event.add("summary", text(occurrence.name))
    if occurrence.rooms:
        event.add("location", text(occurrence.rooms))
    if occurrence.people:
        event.add("description", text(occurrence.people))
    return event
