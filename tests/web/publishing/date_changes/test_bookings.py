"""Tests of booking rooms, and of asking for them."""

from dataclasses import replace
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from solver.model import InputError
from tests.web.publishing.published_march import book_hour, march, published_term
from timetable_web.publishing.date_changes.bookings import (
    BookingRequest,
    book,
    confirm_booking,
    decline_booking,
    withdraw_booking,
)
from timetable_web.publishing.date_changes.clashes import ClashError
from timetable_web.publishing.lookup import free_rooms
from timetable_web.publishing.term_releases import releases_of

pytestmark = pytest.mark.django_db


@pytest.fixture
def term():
    return published_term()


def free_on_tuesday(term):
    return {free.room.code for free in free_rooms(releases_of(term.pk), march(9), 540, 600)}


def test_a_request_takes_its_room_only_while_it_is_confirmed(administrator, professor, term):
    booking = book_hour(professor, term, 9, 9)
    assert (booking.state, free_on_tuesday(term)) == ("requested", {"A1", "B2"})

    confirm_booking(administrator, booking, "The key is at the lodge.")
    assert (booking.state, free_on_tuesday(term)) == ("confirmed", {"B2"})

    withdraw_booking(professor, booking)
    assert (term.bookings.get().state, free_on_tuesday(term)) == ("withdrawn", {"A1", "B2"})


def test_only_one_of_two_requests_for_a_room_can_be_confirmed(
    administrator, editor, professor, term
):
    first, second = book_hour(professor, term, 9, 9), book_hour(editor, term, 9, 9)
    confirm_booking(administrator, first)

    with pytest.raises(ClashError):
        confirm_booking(administrator, second)
    assert second.state == "requested"
    with pytest.raises(ClashError):
        book_hour(editor, term, 9, 9)

    decline_booking(administrator, second, "It is taken.")
    with pytest.raises(InputError, match="already been declined"):
        confirm_booking(administrator, second)


def test_nobody_but_an_administrator_decides_for_others(editor, professor, viewer, term):
    booking = book_hour(professor, term, 9, 9)

    for refused in (
        lambda: confirm_booking(professor, booking),
        lambda: decline_booking(editor, booking),
        lambda: withdraw_booking(editor, booking),
        lambda: book_hour(viewer, term, 9, 11),
    ):
        with pytest.raises(PermissionDenied):
            refused()


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"date": date(2027, 3, 27)}, "outside the term"),
        ({"end": 540}, "must be later than the start"),
        ({"title": " "}, "needs a title"),
        ({"rooms": []}, "needs a room"),
        ({"groups": ["Z9"]}, "no group with the code “Z9”"),
    ],
)
def test_a_bad_booking_names_its_cause_and_stores_nothing(administrator, term, fields, cause):
    request = BookingRequest("Senate", march(9), 540, 600, ["A1"])

    with pytest.raises(InputError, match=cause):
        book(administrator, term, replace(request, **fields))

    assert not term.bookings.exists()
