"""What is ruled out after it was published, moved or booked is shown to the office."""

import pytest

from solver.model import InputError
from tests.web.publishing.helpers import (
    MONDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    at,
    draft_of,
    publish_release,
)
from tests.web.publishing.march import send
from tests.web.publishing.published_march import (
    book_hour,
    change,
    march,
    published_term,
    set_clock,
)
from timetable_web.publishing.absences.reporting import (
    AbsenceRequest,
    report_absence,
    report_every_week,
)
from timetable_web.publishing.date_changes.change_requests import find_meeting
from timetable_web.publishing.date_changes.later_clashes import later_clashes
from timetable_web.publishing.date_changes.suggestions import suggest_rooms
from timetable_web.publishing.term_releases import releases_of
from timetable_web.terms.writes.transaction import term_transaction

pytestmark = pytest.mark.django_db


@pytest.fixture
def term(monkeypatch):
    set_clock(monkeypatch, "2027-03-03T08:00")
    return published_term()


def listed(term):
    return [
        (clash.occurrence.name, clash.occurrence.day.day, clash.reason.replace("\N{EN DASH}", "-"))
        for clash in later_clashes(releases_of(term.pk))
    ]


def whole_day(kind, code, day):
    return AbsenceRequest(kind, code, march(day), march(day))


def test_a_weekly_report_lists_the_make_ups_and_bookings_that_it_hits(
    term, administrator, admin_client
):
    change(administrator, term, "move", "PROG-1", 8, to=9)
    book_hour(administrator, term, 11, 10)
    assert listed(term) == []

    report_every_week(administrator, term, whole_day("professors", "ada", 9))
    report_every_week(administrator, term, whole_day("rooms", "A1", 11))

    assert listed(term) == [
        ("Programming", 9, "Ada Byron is not free on Tue 9 Mar 09:00-13:00 (unavailable)."),
        ("Senate", 11, "Hall is not free on Thu 11 Mar 09:00-13:00 (closed)."),
    ]
    for page in ("changes", "day-by-day"):
        assert "2 dates need a change." in admin_client.get(f"/terms/{term.pk}/{page}/").text


def test_a_deleted_room_is_listed_where_it_was_chosen_and_is_offered_no_more(term, administrator):
    def offered():
        term_releases = releases_of(term.pk)
        meeting = find_meeting(term_releases, "PROG-1", march(15))
        return [offer.code for offer in suggest_rooms(term_releases, meeting)]

    change(administrator, term, "move", "PROG-1", 8, rooms=["A1"])
    assert offered() == ["A1"]

    with term_transaction(term):
        term.room_set.filter(code="A1").delete()

    assert listed(term) == [("Programming", 8, "Hall has been deleted.")]
    assert offered() == []


def test_bookings_that_clash_once_two_terms_are_linked_are_listed_in_both(term, administrator):
    other = published_term({"ALG-1": at(TUESDAY, 3)})
    bookings = [book_hour(administrator, each, 9, 10) for each in (term, other)]

    term.linked_terms.add(other)

    reason = "Hall is not free on Tue 9 Mar 10:00-11:00 (Senate, Autumn)."
    assert listed(term) == listed(other) == [("Senate", 9, reason)]
    send(administrator, "delete", term, f"bookings/{bookings[0].pk}/")
    assert listed(term) == listed(other) == []


def test_an_absence_in_a_linked_term_is_busy_time_and_lists_what_it_hits(term, administrator):
    other = published_term({"ALG-1": at(TUESDAY, 3)})
    term.linked_terms.add(other)

    report_absence(administrator, other, whole_day("rooms", "B2", 8))

    assert listed(term) == [("Programming", 8, "B2 is not free on Mon 8 Mar (closed, Autumn).")]
    with pytest.raises(InputError, match="closed, Autumn"):
        book_hour(administrator, term, 8, 12, "B2")
    change(administrator, term, "move", "PROG-1", 8, rooms=["A1"])
    assert listed(term) == []


def test_the_preview_warns_of_a_meeting_that_a_release_puts_into_an_absence(
    term, administrator, admin_client
):
    report_absence(administrator, term, AbsenceRequest("professors", "ada", march(9), march(10)))
    draft = draft_of(term, USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 0, "B2")})

    preview = send(administrator, "get", term, "releases/preview/", draft=draft.pk)

    # The meeting of the 10th was in the absence already, and is listed on the absence's page.
    [clash] = preview.json()["later_clashes"]
    assert clash["reason"] == "Ada Byron is not free on Tue 9 Mar (away)."
    assert clash["reason"] in admin_client.get(f"/drafts/{draft.pk}/publish/").text


def test_a_substitute_is_told_when_a_release_changes_the_hour(term, administrator, settings):
    change(administrator, term, "substitute", "PROG-1", 8, professors=["emmy"])
    settings.MAIL_CONFIGURED = True
    with term_transaction(term):
        term.professor_set.filter(code="emmy").update(email="emmy@example.org")

    publish_release(term, USUAL_PLACEMENTS | {"PROG-1": at(MONDAY, 2, "B2")}, "2027-03-08")

    assert "Now: Mon 8 Mar 11:00" in term.date_notices.get(address="emmy@example.org").body


def test_a_meeting_that_is_to_come_cannot_be_moved_into_the_past(term, administrator):
    with pytest.raises(InputError, match="Tue 2 Mar is in the past"):
        change(administrator, term, "move", "PROG-1", 8, to=2)

    assert change(administrator, term, "move", "PROG-1", 1, to=2).new_date == march(2)


def test_a_booking_can_end_at_midnight(term, administrator):
    party = {"title": "Party", "date": "2027-03-09", "rooms": ["A1"]}

    response = send(administrator, "post", term, "bookings/", **party, start="20:00", end="24:00")

    assert (response.status_code, response.json()["end"]) == (201, "24:00")
