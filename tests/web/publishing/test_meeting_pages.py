"""Tests of the office's pages for single meetings, and of the list of date changes."""

import pytest

from tests.web.publishing.helpers import dated_term, publish_release
from tests.web.publishing.published_march import march, published_term, set_clock
from timetable_web.publishing.date_changes.bookings import BookingRequest, book
from timetable_web.publishing.date_changes.change_requests import ChangeRequest, find_meeting
from timetable_web.publishing.date_changes.changes import make_change
from timetable_web.publishing.term_releases import releases_of


@pytest.fixture
def term(db, monkeypatch):
    set_clock(monkeypatch, "2027-03-04 12:00")
    return published_term()


def address(term, lecture="PROG-1", day="2027-03-08"):
    return f"/terms/{term.pk}/day-by-day/meetings/{day}/{lecture}/"


def submit(client, page, **typed):
    """Open a page, type into its form, and send it."""
    form = client.get(page).context["form"]
    shown = {field.name: field.value() or "" for field in form}
    return client.post(page, shown | typed, follow=True)


def programming(term):
    return find_meeting(releases_of(term.pk), "PROG-1", march(8))


def test_a_meeting_is_moved_to_a_typed_saturday_evening_and_keeps_its_length(term, admin_client):
    page = submit(admin_client, address(term), day="2027-03-13", start="18:15", rooms="hall")

    assert programming(term).when == (march(13), 18 * 60 + 15, 19 * 60 + 15)
    assert "Moved to Sat 13 Mar 18:15\N{EN DASH}19:15" in page.text and "In Hall." in page.text


def test_choosing_an_offer_fills_in_the_form_and_stores_nothing(term, admin_client):
    offer = admin_client.get(address(term)).context["offer_lists"][0].choices[2]

    page = submit(admin_client, address(term), offer=offer.values, note="Make-up")

    form = page.context["form"]
    assert [form[name].value() for name in ("day", "start", "rooms", "note")] == [
        *("2027-03-10", "10:00", ["B2"], "Make-up")
    ]
    assert page.context["offer_lists"][0].choices[2] == offer
    assert "Not saved yet" in page.text and not term.date_changes.exists()


def test_a_professor_who_was_entered_after_publishing_can_substitute(term, admin_client):
    term.professor_set.create(code="kurt", name="Kurt Gödel")

    submit(admin_client, address(term), professors="godel")

    assert programming(term).professor_codes == ("kurt",)
    assert term.date_changes.get().action == "substitute"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ({"day": "2027-03-12"}, "CS1 is not free on Fri 12 Mar 09:00\N{EN DASH}10:00 (Algebra)."),
        ({"day": "2027-04-01"}, "is outside the term"),
        ({"start": "11:00", "end": "10:00"}, "must be later than the start"),
        ({"start": "23:30"}, "past midnight"),
        ({"start": "soon"}, "Enter a valid time"),
        ({"rooms": "Attic"}, "Nothing here has the name or code “Attic”."),
        ({"professors": "y"}, "could be Ada Byron (ada), Emmy Noether (emmy)"),
        ({"rooms": ""}, "needs a room"),
        ({}, "would change nothing"),
    ],
)
def test_a_refusal_names_its_cause_and_keeps_what_was_typed(term, admin_client, typed, cause):
    page = submit(admin_client, address(term), note="Typed", **typed)

    assert cause in page.text and not term.date_changes.exists()
    assert all(f'value="{text}"' in page.text for text in ("Typed", *typed.values()))


def test_a_page_that_is_out_of_date_does_not_undo_a_colleagues_change(
    term, admin_client, administrator
):
    seen = admin_client.get(address(term)).context["form"]["seen"].value()
    make_change(administrator, term, ChangeRequest("cancel", "PROG-1", march(8)))

    page = submit(admin_client, address(term), start="10:00", seen=seen)

    assert "changed meanwhile" in page.text and programming(term).is_cancelled


def test_a_cancellation_is_withdrawn_unless_the_room_has_been_taken(
    term, admin_client, administrator
):
    admin_client.post(address(term), {"cancel": "", "cancel-note": "Open day"})
    withdraw = f"/terms/{term.pk}/day-by-day/changes/{term.date_changes.get().pk}/withdraw/"
    booking = book(administrator, term, BookingRequest("Viva", march(8), 540, 600, ["B2"]))

    assert "(Viva)" in admin_client.post(withdraw, follow=True).text
    assert (programming(term).status, programming(term).note) == ("cancelled", "Open day")

    admin_client.post(f"/terms/{term.pk}/day-by-day/bookings/{booking.pk}/withdraw/")
    assert "<s>Cancelled.</s>" in admin_client.post(withdraw, follow=True).text
    assert programming(term).status == "held"


def test_an_extra_meeting_is_added_from_a_week_and_then_moved(term, admin_client):
    new = f"/terms/{term.pk}/day-by-day/meetings/new/?date=2027-03-08"
    lectures = admin_client.get(f"{new}&kind=professors&code=emmy").context["lectures"]
    assert [lecture.name for lecture in lectures] == ["Algebra"]

    added = submit(admin_client, f"{new}&lecture=ALG-1", day="2027-03-12", start="11:00")
    moved = submit(admin_client, added.redirect_chain[-1][0], start="12:00")

    assert moved.context["meeting"].is_extra
    assert moved.context["meeting"].when == (march(12), 720, 780)
    assert find_meeting(releases_of(term.pk), "ALG-1", march(12)).status == "held"


def test_an_editor_changes_only_their_departments_meetings(term, editor, client_for):
    client, algebra = client_for(editor), address(term, "ALG-1", "2027-03-12")

    submit(client, address(term), start="10:00")

    assert "another department" in client.get(algebra).text
    assert client.post(algebra, {"cancel": ""}).status_code == 403
    assert [change.lecture for change in term.date_changes.all()] == ["PROG-1"]


def test_a_dated_week_links_only_the_meetings_that_its_reader_may_change(
    term, administrator, editor, professor, client_for
):
    def links(user):
        week = client_for(user).get(f"/published/{term.pk}/groups/CS1/?week=2027-03-08").text
        pages = (address(term), address(term, "ALG-1", "2027-03-12"), "/meetings/new/")
        return [page in week for page in pages]

    assert links(administrator) == [True, True, True]
    assert links(editor) == [True, False, True]
    assert links(professor) == [False, False, False]


def test_a_meeting_that_does_not_exist_gets_a_page_that_says_why(term, admin_client):
    page = admin_client.get(address(term, day="2027-03-09"))

    assert page.status_code == 404 and "Programming does not meet on" in page.text


def test_the_list_has_what_is_to_come_first_and_then_the_past(term, admin_client, administrator):
    for lecture, day in (("PROG-1", 1), ("PROG-1", 15), ("PROG-2", 3), ("ALG-1", 5)):
        make_change(administrator, term, ChangeRequest("cancel", lecture, march(day)))
    book(administrator, term, BookingRequest("Viva", march(9), 540, 600, ["B2"]))

    def days(**query):
        rows = admin_client.get(f"/terms/{term.pk}/day-by-day/", query).context["rows"]
        return [row.occurrence.day.day for row, _ in rows]

    assert days() == [5, 9, 15, 3, 1]
    assert (days(show="bookings"), days(q="emmy"), days(show="ended")) == ([9], [5], [])


def test_an_exam_is_moved_on_a_page_that_speaks_of_no_meeting(
    administrator, client_for, monkeypatch
):
    set_clock(monkeypatch, "2027-02-01 12:00")
    session = dated_term("2027-03-08", "2027-03-12", kind="exams")
    publish_release(session, confirm=True)

    page = submit(client_for(administrator), address(session), day="2027-03-09")

    assert programming(session).day == march(9)
    assert "Cancel this sitting" in page.text and page.context["offer_lists"][0].choices
