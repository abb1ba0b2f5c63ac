"""Loads a term's date changes and bookings, once in each process for each state of them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property, lru_cache
from uuid import UUID

from timetable_web.publishing.models import Booking, DateChange
from timetable_web.publishing.occurrence import MeetingKey, named
from timetable_web.timetables.week import Subject


def meeting_key(change: DateChange) -> MeetingKey:
    """Identify the meeting that a change applies to, or adds."""
    extra = change.pk if change.action == DateChange.Action.EXTRA else change.extra_id
    return MeetingKey(change.lecture, change.date, extra)


def booking_key(booking: Booking) -> MeetingKey:
    return MeetingKey("", booking.date, booking=booking.pk)


@dataclass(frozen=True, eq=False)
class DatedEntries:
    """A term's date changes and bookings in every state, oldest first.

    The rows are shared between requests, so they must not be edited.
    """

    changes: tuple[DateChange, ...] = ()
    bookings: tuple[Booking, ...] = ()

    @cached_property
    def by_meeting(self) -> dict[MeetingKey, list[DateChange]]:
        """The changes in force, for each meeting that has any."""
        changes = defaultdict(list)
        for change in self.changes:
            if change.in_force:
                changes[meeting_key(change)].append(change)
        return dict(changes)

    @cached_property
    def confirmed(self) -> dict[MeetingKey, Booking]:
        return {booking_key(booking): booking for booking in self.bookings if booking.in_force}

    @cached_property
    def names(self) -> dict[Subject, str]:
        """The names of the records that any entry has put into the timetable, even if withdrawn."""
        bookings = (
            booking
            for booking in self.bookings
            if booking.answered_at and booking.state != Booking.State.DECLINED
        )
        return {
            Subject(kind, record.code): record.name
            for entry in (*self.changes, *bookings)
            for kind in ("rooms", "professors", "groups")
            for record in named(getattr(entry, kind, None) or ())
        }

    def keys_between(self, first: date, last: date) -> list[MeetingKey]:
        """List the changed meetings that are or were on these dates, and the bookings on them."""
        meetings = [
            key
            for key, changes in self.by_meeting.items()
            if any(first <= (change.new_date or change.date) <= last for change in changes)
            or first <= key.original_date <= last
        ]
        return meetings + [key for key in self.confirmed if first <= key.original_date <= last]

    def updated(self, rows: Iterable[DateChange | Booking]) -> "DatedEntries":
        """Return a copy to which these rows are added, or in which they replace their old state."""
        changes = {change.pk: change for change in self.changes}
        bookings = {booking.pk: booking for booking in self.bookings}
        for row in rows:
            if isinstance(row, Booking):
                bookings[row.pk] = row
            else:
                changes[row.pk] = row
        return DatedEntries(tuple(changes.values()), tuple(bookings.values()))


@lru_cache(maxsize=32)
def entries_at(term_id: int, stamp: UUID | None) -> DatedEntries:
    if stamp is None:
        return DatedEntries()
    return DatedEntries(
        tuple(DateChange.objects.filter(term=term_id)), tuple(Booking.objects.filter(term=term_id))
    )
