"""Makes, answers and withdraws bookings. A refusal is an InputError, and stores nothing."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.applying import booked_occurrence
from timetable_web.publishing.date_changes.clashes import ClashError, find_clashes
from timetable_web.publishing.date_changes.permissions import (
    may_ask,
    may_book,
    may_withdraw_booking,
)
from timetable_web.publishing.date_changes.transaction import DatesEdit, editing_dates
from timetable_web.publishing.date_changes.validation import (
    copy_records,
    require_in_term,
    require_times,
)
from timetable_web.publishing.models import Booking
from timetable_web.publishing.occurrences import release_for
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.models import Term

State = Booking.State

# Sent with the `booking`, the `user` and the `site`'s address whenever a booking gets a new state,
# inside the transaction that stores it.
booking_changed = Signal()


@dataclass(frozen=True)
class BookingRequest:
    title: str
    date: datetime.date
    start: int
    end: int
    rooms: Sequence[str]
    professors: Sequence[str] = ()
    groups: Sequence[str] = ()
    note: str = ""


def book(user: User, term: Term, request: BookingRequest, *, site: str = "") -> Booking:
    """Book rooms at once, or ask for them if the user may only ask. Either must be free."""
    if not may_ask(user):
        raise PermissionDenied
    with editing_dates(user, term, site=site) as edit:
        booking = _build_booking(edit.term_releases, request)
        booking.asked_by, booking.made_by = user, str(user)
        release = release_for(edit.term_releases.releases, booking.date)
        if may_book(user):
            _answer(booking, user, State.CONFIRMED)
        elif clashes := find_clashes(edit.term_releases, booked_occurrence(booking, release)):
            raise ClashError(clashes)
        edit.save(booking)
        edit.on_success(booking_changed, booking=booking, user=user, site=site)
    return booking


def confirm_booking(user: User, booking: Booking, reply: str = "", *, site: str = "") -> None:
    _answer_request(user, booking, State.CONFIRMED, reply, site)


def decline_booking(user: User, booking: Booking, reply: str = "", *, site: str = "") -> None:
    _answer_request(user, booking, State.DECLINED, reply, site)


def withdraw_booking(user: User, booking: Booking, *, site: str = "") -> None:
    """Withdraw a request, or give back the rooms of a confirmed booking."""
    if not may_withdraw_booking(user, booking):
        raise PermissionDenied(_("Only an administrator may withdraw somebody else's booking."))
    with editing_dates(user, booking.term, site=site) as edit:
        _require_state(booking, State.REQUESTED, State.CONFIRMED)
        mark_booking_withdrawn(edit, user, booking, site)


def mark_booking_withdrawn(edit: DatesEdit, user: User | None, booking: Booking, site: str) -> None:
    booking.state = State.WITHDRAWN
    booking.withdrawn_by, booking.withdrawn_at = str(user or ""), timezone.now()
    edit.save(booking)
    edit.on_success(booking_changed, booking=booking, user=user, site=site)


def _build_booking(term_releases: TermReleases, request: BookingRequest) -> Booking:
    if not request.title.strip():
        raise InputError(_("A booking needs a title."))
    if not request.rooms:
        raise InputError(_("A booking needs a room."))
    require_in_term(term_releases, request.date)
    require_times(request.start, request.end)

    def copies(kind: str, codes: Sequence[str]) -> list[list[str]]:
        return list(map(list, copy_records(term_releases, request.date, kind, codes)))

    return Booking(
        term_id=term_releases.term,
        state=State.REQUESTED,
        title=request.title.strip(),
        date=request.date,
        start=request.start,
        end=request.end,
        rooms=copies("rooms", request.rooms),
        professors=copies("professors", request.professors),
        groups=copies("groups", request.groups),
        note=request.note.strip(),
    )


def _answer_request(user: User, booking: Booking, state: str, reply: str, site: str) -> None:
    if not may_book(user):
        raise PermissionDenied(_("Only an administrator may answer a request for a room."))
    try:
        with editing_dates(user, booking.term, site=site) as edit:
            _require_state(booking, State.REQUESTED)
            if state == State.CONFIRMED:
                require_in_term(edit.term_releases, booking.date)
            _answer(booking, user, state, reply)
            edit.save(booking)
            edit.on_success(booking_changed, booking=booking, user=user, site=site)
    except ClashError:
        booking.refresh_from_db()  # The caller may show it, and it is still a request.
        raise


def _answer(booking: Booking, user: User, state: str, reply: str = "") -> None:
    booking.state, booking.reply = state, reply.strip()
    booking.answered_by, booking.answered_at = str(user), timezone.now()


def _require_state(booking: Booking, *states: str) -> None:
    """Read the booking again, since somebody may have answered it before the lock was taken."""
    booking.refresh_from_db()
    if booking.state not in states:
        messages: dict[str, str] = {
            State.CONFIRMED: _("%s has already been confirmed."),
            State.DECLINED: _("%s has already been declined."),
            State.WITHDRAWN: _("%s has already been withdrawn."),
        }
        raise InputError(messages[booking.state] % booking.title)
