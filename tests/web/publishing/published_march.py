"""A published term in March 2027, and shorthands for changing its dates.

Programming meets on Mondays and Wednesdays in B2, and Algebra on Fridays in A1, all at 09:00.
"""

from datetime import UTC, date, datetime

from tests.web.publishing.helpers import USUAL_PLACEMENTS, dated_term, publish_release
from timetable_web.publishing.date_changes.bookings import BookingRequest, book
from timetable_web.publishing.date_changes.change_requests import ChangeRequest
from timetable_web.publishing.date_changes.changes import make_change
from timetable_web.publishing.occurrences import occurrences_between
from timetable_web.publishing.term_releases import releases_of


def march(day):
    return date(2027, 3, day)


def set_clock(monkeypatch, moment):
    now = datetime.fromisoformat(moment).replace(tzinfo=UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)


def published_term(placements=USUAL_PLACEMENTS, holidays=(), **records):
    """Four weeks from Monday 1 March, with periods from 09:00 to 13:00."""
    term = dated_term("2027-03-01", "2027-03-26", holidays=holidays, records=records)
    publish_release(term, placements, confirm=True)
    return term


def change(user, term, action, lecture, day, *, to=None, hour=None, **fields):
    if to:
        fields["new_date"] = march(to)
    if hour:
        fields["start"] = hour * 60
    return make_change(user, term, ChangeRequest(action, lecture, march(day), **fields))


def book_hour(user, term, day, hour, room="A1", **fields):
    request = BookingRequest("Senate", march(day), hour * 60, hour * 60 + 60, [room], **fields)
    return book(user, term, request)


def second_week(term, subject=None):
    """Describe each occurrence from 8 to 14 March, such as "PROG-1 8 09:00 B2 ada held"."""
    return [
        " ".join(
            [
                occurrence.lecture or occurrence.name,
                f"{occurrence.day.day} {occurrence.time[:5]}",
                *occurrence.room_codes,
                *occurrence.professor_codes,
                occurrence.status,
            ]
        )
        for occurrence in occurrences_between(
            releases_of(term.pk), march(8), march(14), subject, cancelled=True
        )
    ]
