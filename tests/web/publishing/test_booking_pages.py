"""Tests of booking a room from the search, and of asking for one."""

import pytest

from tests.web.publishing.helpers import set_visibility
from tests.web.publishing.published_march import march, published_term, set_clock

SATURDAY_EVENING = "day=2027-03-13&start=19:15&end=22:00"


@pytest.fixture
def term(db, monkeypatch):
    set_clock(monkeypatch, "2027-03-04 12:00")
    return published_term()


def free_codes(client, term, query=SATURDAY_EVENING):
    page = client.get(f"/published/{term.pk}/free-rooms/?{query}")
    return [free.room.code for free in page.context["rooms"]]


def send_booking(client, term, query=SATURDAY_EVENING, **typed):
    address = f"/terms/{term.pk}/day-by-day/bookings/new/?{query}"
    return client.post(address, {"title": "Concert", "rooms": "A1"} | typed, follow=True)


def page_of(booking):
    return f"/terms/{booking.term_id}/day-by-day/bookings/{booking.pk}/"


def test_a_saturday_evening_is_booked_from_the_search(term, admin_client):
    assert free_codes(admin_client, term) == ["B2", "A1"]

    send_booking(admin_client, term, professors="Ada Byron")

    booking = term.bookings.get()
    assert (booking.date, booking.start, booking.end) == (march(13), 19 * 60 + 15, 22 * 60)
    assert booking.professors == [["ada", "Ada Byron"]]
    assert free_codes(admin_client, term) == ["B2"]


def test_a_booking_can_last_until_midnight(term, admin_client):
    send_booking(admin_client, term, "day=2027-03-13&start=22:00&end=00:00")

    assert term.bookings.get().end == 24 * 60


@pytest.mark.parametrize(
    ("query", "typed", "cause"),
    [
        ("day=2027-03-12&start=09:30&end=11:00", {}, "Hall is not free on Fri 12 Mar"),
        ("day=2027-04-01&start=09:30&end=11:00", {}, "is outside the term"),
        ("day=2027-03-13&start=11:00&end=09:30", {}, "later than the start"),
        (SATURDAY_EVENING, {"rooms": []}, "Tick at least one room."),
        (SATURDAY_EVENING, {"rooms": "gone"}, "There is no room with the code"),
    ],
)
def test_a_refused_booking_names_its_cause(term, admin_client, query, typed, cause):
    page = send_booking(admin_client, term, query, **typed)

    assert cause in page.text and not term.bookings.exists()
    assert page.context["booking_form"]["title"].value() == "Concert"


def test_a_viewer_and_a_visitor_search_but_cannot_book(term, client, viewer, client_for):
    set_visibility(term, "public")

    for reader in (client, client_for(viewer)):
        page = reader.get(f"/published/{term.pk}/free-rooms/?{SATURDAY_EVENING}")
        assert "Hall" in page.text and "What for" not in page.text


def test_a_request_is_noticed_and_takes_the_room_once_approved(
    term, admin_client, professor, client_for
):
    send_booking(client_for(professor), term)
    assert "1 request for a room" in admin_client.get(f"/terms/{term.pk}/").text
    assert free_codes(admin_client, term) == ["B2", "A1"]

    admin_client.post(page_of(term.bookings.get()), {"approve": "", "reply": "Fetch the key."})

    assert "request for a room" not in admin_client.get(f"/terms/{term.pk}/").text
    assert free_codes(admin_client, term) == ["B2"]
    assert "Fetch the key." in client_for(professor).get(f"/terms/{term.pk}/day-by-day/").text


def test_an_approval_that_would_now_clash_is_refused_and_keeps_the_reply(
    term, admin_client, professor, client_for
):
    send_booking(client_for(professor), term)
    request = term.bookings.get()
    send_booking(admin_client, term, title="Ball")
    assert "cannot be approved" in admin_client.get(page_of(request)).text

    page = admin_client.post(page_of(request), {"approve": "", "reply": "Enjoy"})

    assert "(Ball)" in page.text and 'value="Enjoy"' in page.text
    assert term.bookings.get(pk=request.pk).state == "requested"


def test_a_professor_sees_and_withdraws_only_their_own_and_approves_nothing(
    term, admin_client, professor, client_for
):
    ada = client_for(professor)
    send_booking(admin_client, term, title="Ball", rooms="B2")
    send_booking(ada, term)
    ball, concert = term.bookings.all()

    assert ada.post(page_of(concert), {"approve": ""}).status_code == 403
    assert ada.post(f"{page_of(ball)}withdraw/").status_code == 404
    page = ada.post(f"{page_of(concert)}withdraw/", follow=True)

    assert "Concert is withdrawn." in page.text and "Ball" not in page.text
    assert [booking.state for booking in term.bookings.all()] == ["confirmed", "withdrawn"]
