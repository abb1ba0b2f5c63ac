"""Lists and words what departs from the releases: changed meetings, extra ones and bookings."""

from datetime import date
from functools import lru_cache
from typing import NamedTuple

from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from timetable_web.publishing.occurrence import Occurrence, Status
from timetable_web.publishing.occurrences import find_occurrence, release_in_force
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.timetables.week import Subject


class UpcomingChange(NamedTuple):
    """A line of the list above a usual week."""

    day: date
    start_minute: int = 0
    time: str = ""
    name: str = ""
    headline: str = ""
    detail: str = ""


@lru_cache(maxsize=32)
def departures(term_releases: TermReleases) -> tuple[Occurrence, ...]:
    """Return everybody's cancelled, changed and extra meetings, and the bookings."""
    keys = term_releases.entries.keys_between(date.min, date.max)
    occurrences = filter(None, (find_occurrence(term_releases, key) for key in keys))
    return tuple(
        occurrence
        for occurrence in occurrences
        if occurrence.is_booking or occurrence.status != Status.HELD
    )


def upcoming_changes(
    term_releases: TermReleases, subject: Subject, today: date
) -> list[UpcomingChange]:
    """List what the subject's usual week does not show, from today on.

    A moved meeting is listed at the time when the subject expects it, until that has passed.
    """
    changes = [
        UpcomingChange(day, headline=note)
        for day in {
            day
            for release in term_releases.releases
            for day in release.dated_timetable.calendar.swaps
        }
        if day >= today and (note := swap_note(term_releases, day))
    ]
    for meeting in departures(term_releases):
        original = meeting.original
        if original and original.day >= today and original.concerns(subject):
            listed, detail = original, now_line(meeting)
        elif meeting.day >= today and meeting.concerns(subject):
            listed, detail = meeting, ". ".join(filter(None, [meeting.place, was_line(meeting)]))
        else:
            continue
        changes.append(
            UpcomingChange(
                listed.day, listed.start_minute, listed.time, listed.name, headline(meeting), detail
            )
        )
    return sorted(changes)


def swap_note(term_releases: TermReleases, day: date) -> str:
    """Say which weekday a date follows, if that is not its own."""
    release = release_in_force(term_releases.releases, day)
    weekday = release.dated_timetable.calendar.swaps.get(day) if release else None
    if weekday is None:
        return ""
    return _("Follows %(weekday)s's timetable") % {"weekday": WEEKDAYS[weekday]}


def headline(meeting: Occurrence) -> str:
    """Say in a word or two how a meeting departs from the release, if it does."""
    if meeting.is_booking:
        return _("Booking")
    if meeting.is_cancelled:
        return _("Cancelled")
    if meeting.original and (change := name_change(meeting.original, meeting)):
        return change
    return _("Extra") if meeting.is_extra else ""


def name_change(before: Occurrence, after: Occurrence) -> str:
    if before.when != after.when:
        return _("Moved")
    if set(before.professor_codes) != set(after.professor_codes):
        return _("Substitute")
    return _("Other room") if set(before.room_codes) != set(after.room_codes) else ""


def was_line(meeting: Occurrence) -> str:
    """Say what a changed meeting had before."""
    if meeting.original and not meeting.is_cancelled:
        parts = _differing(meeting.original, meeting)
        return parts and _("Was: %s") % parts
    return ""


def now_line(meeting: Occurrence) -> str:
    """Say what a changed meeting has instead."""
    if meeting.original and not meeting.is_cancelled:
        parts = _differing(meeting, meeting.original)
        return parts and _("Now: %s") % parts
    return ""


def _differing(meeting: Occurrence, other: Occurrence) -> str:
    parts = []
    if meeting.when != other.when:
        parts.append(meeting.time if meeting.day == other.day else meeting.date_and_time)
    if set(meeting.room_codes) != set(other.room_codes):
        parts.append(meeting.place or _("no room"))
    if set(meeting.professor_codes) != set(other.professor_codes):
        parts.append(meeting.professor_names or _("no professor"))
    return ", ".join(parts)
