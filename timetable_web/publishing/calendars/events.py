"""Writes a lecture's occurrences as a recurring iCalendar event and its exceptions."""

import re
from collections.abc import Iterator
from datetime import datetime
from uuid import UUID, uuid5

from icalendar import Event, vText

from timetable_web.publishing.calendars.series import FeedOccurrence, Series
from timetable_web.publishing.occurrence import MeetingKey
from timetable_web.terms.dates import WEEK

# iCalendar forbids most of these characters, and some programs read the rest as line breaks.
_CONTROL_CHARACTERS = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029]")


def ical_text(value: str) -> vText:
    """Replace control characters, and mark the value as text so that icalendar escapes it."""
    return vText(_CONTROL_CHARACTERS.sub(" ", value))


def events_of(series: Series) -> Iterator[Event]:
    """Yield a weekly event with its overrides, then an event for each meeting that it cannot hold.

    Calendar programs agree on weekly rules and exceptions far better than on lists of dates, and
    Outlook takes an RDATE only together with an EXDATE.
    """
    remaining = dict(series.held)
    if weekly := [planned for planned in series.planned if not planned.on_swapped_day]:
        instances = {
            start: remaining.pop(planned.key, None) if planned else None
            for start, planned in _by_recurrence_id(weekly).items()
        }
        yield from _weekly_events(series, weekly[-1], instances)
    for key, occurrence in remaining.items():
        yield _event(series, occurrence, _own_uid(series, key))


def _weekly_events(
    series: Series, usual: FeedOccurrence, instances: dict[datetime, FeedOccurrence | None]
) -> Iterator[Event]:
    """Yield the rule, then an override for each instance that differs from the usual meeting."""
    held = {start: occurrence for start, occurrence in instances.items() if occurrence}
    if len(instances) == 1 or not held:
        yield from (_event(series, occurrence, series.uid) for occurrence in held.values())
        return
    main = _event(series, usual.moved_to(min(instances)), series.uid)
    # COUNT is safer than UNTIL, which must be in UTC and easily loses the last evening.
    main.add("rrule", {"freq": "weekly", "count": len(instances)})
    # Cancelled meetings are left out too, because some programs ignore STATUS:CANCELLED.
    if skipped := [start for start in instances if start not in held]:
        main.add("exdate", skipped)
    yield main
    for start, occurrence in held.items():
        if occurrence != usual.moved_to(start):
            override = _event(series, occurrence, series.uid)
            override.add("recurrence-id", start)
            yield override


def _by_recurrence_id(planned: list[FeedOccurrence]) -> dict[datetime, FeedOccurrence | None]:
    """Map each start of a weekly rule that ends with the last meeting to its week's meeting.

    A release that takes effect in midweek can put two meetings in one week. The week then has the
    one that starts as the rule does, or else the later.
    """
    last = planned[-1]
    starts = [
        last.start - weeks * WEEK for weeks in range(_weeks_between(planned[0], last), -1, -1)
    ]
    by_start: dict[datetime, FeedOccurrence | None] = dict.fromkeys(starts)
    for occurrence in reversed(planned):
        start = max(starts[0], last.start - _weeks_between(occurrence, last) * WEEK)
        if by_start[start] is None or occurrence.start == start:
            by_start[start] = occurrence
    return by_start


def _weeks_between(earlier: FeedOccurrence, later: FeedOccurrence) -> int:
    return max(0, (later.week - earlier.week + WEEK / 2) // WEEK)


def _own_uid(series: Series, key: MeetingKey) -> UUID:
    """A UID that stays the same wherever the meeting moves."""
    return uuid5(series.uid, f"{key.original_date}/{key.extra or ''}/{key.booking or ''}")


def _event(series: Series, occurrence: FeedOccurrence, uid: UUID) -> Event:
    event = Event()
    event.add("uid", str(uid))
    event.add("sequence", series.sequence)
    event.add("dtstamp", series.changed_at)
    event.add("dtstart", occurrence.start)
    event.add("dtend", occurrence.end)
    event.add("summary", ical_text(occurrence.name))
    if occurrence.rooms:
        event.add("location", ical_text(occurrence.rooms))
    if occurrence.description:
        event.add("description", ical_text(occurrence.description))
    return event
