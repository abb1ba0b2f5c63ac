"""Tests of making and withdrawing changes to single meetings."""

from datetime import date

import pytest
from django.core.exceptions import PermissionDenied

from solver.model import InputError
from tests.web.publishing.helpers import dated_term
from tests.web.publishing.published_march import (
    book_hour,
    change,
    march,
    published_term,
    second_week,
)
from timetable_web.publishing.date_changes.change_requests import ChangeRequest
from timetable_web.publishing.date_changes.changes import make_change, make_changes, withdraw_change
from timetable_web.publishing.date_changes.clashes import ClashError
from timetable_web.publishing.date_changes.transaction import occurrences_changed
from timetable_web.publishing.lookup import search
from timetable_web.publishing.occurrences import displaced_between, occurrences_between
from timetable_web.publishing.term_releases import releases_by_term, releases_of
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db

MONDAY_AS_USUAL = "PROG-1 8 09:00 B2 ada held"
WEDNESDAY, FRIDAY = "PROG-2 10 09:00 B2 ada held", "ALG-1 12 09:00 A1 emmy held"
ADA, EMMY = Subject("professors", "ada"), Subject("professors", "emmy")


@pytest.fixture
def term():
    return published_term(holidays=[("Founders' day", "2027-03-16", "2027-03-16")])


def test_later_changes_apply_on_top_and_each_is_withdrawn_alone(administrator, term):
    move = change(administrator, term, "move", "PROG-1", 8, to=9, hour=11)
    change(administrator, term, "substitute", "PROG-1", 8, professors=["emmy"])
    change(administrator, term, "move", "PROG-1", 8, to=9, hour=11, rooms=["A1"])
    assert second_week(term) == ["PROG-1 9 11:00 A1 emmy changed", WEDNESDAY, FRIDAY]

    withdraw_change(administrator, move)

    assert second_week(term) == ["PROG-1 8 09:00 A1 emmy changed", WEDNESDAY, FRIDAY]
    move.refresh_from_db()
    assert (move.made_by, move.withdrawn_by, move.in_force) == ("admin", "admin", False)
    with pytest.raises(InputError, match="already been withdrawn"):
        withdraw_change(administrator, move)


def test_a_meeting_that_is_moved_back_is_held_as_usual(administrator, term):
    change(administrator, term, "move", "PROG-1", 8, to=9)
    change(administrator, term, "move", "PROG-1", 8, to=8)

    assert second_week(term)[0] == MONDAY_AS_USUAL


def test_a_cancelled_meeting_can_be_made_up_later(administrator, term):
    change(administrator, term, "cancel", "PROG-1", 8, note="No lecture today")
    make_up = change(administrator, term, "move", "PROG-1", 8, to=13)

    (saturday,) = occurrences_between(releases_of(term.pk), march(13), march(13))
    assert (saturday.status, saturday.note, saturday.original.day) == ("changed", "", march(8))

    withdraw_change(administrator, make_up)

    assert second_week(term)[0] == "PROG-1 8 09:00 B2 ada cancelled"


def test_a_substitute_gets_the_meeting_and_the_professor_sees_that_it_is_gone(administrator, term):
    change(administrator, term, "substitute", "PROG-1", 8, professors=["emmy"])

    assert second_week(term, EMMY) == ["PROG-1 8 09:00 B2 emmy changed", FRIDAY]
    assert second_week(term, ADA) == [WEDNESDAY]
    for subject, lectures in ((ADA, ["PROG-1"]), (Subject("groups", "CS1"), [])):
        displaced = displaced_between(releases_of(term.pk), march(8), march(14), subject)
        assert [meeting.lecture for meeting in displaced] == lectures


def test_a_substitute_entered_after_publishing_is_found_and_outlasts_deletion(administrator, term):
    with term_transaction(term):
        term.professor_set.create(code="alan", name="Alan Turing")
    change(administrator, term, "substitute", "PROG-1", 8, professors=["alan"])
    with term_transaction(term):
        term.professor_set.filter(code="alan").delete()

    published, alan = releases_of(term.pk), Subject("professors", "alan")
    assert published.label(alan) == "Alan Turing"
    assert [result.subject for result in search(published, ["professors"], "turing")] == [alan]
    assert second_week(term, alan) == ["PROG-1 8 09:00 B2 alan changed"]


def test_an_extra_meeting_takes_its_later_changes_along_when_withdrawn(administrator, term):
    extra = change(administrator, term, "extra", "ALG-1", 11, hour=18)
    change(administrator, term, "move", "ALG-1", 11, to=13)
    assert second_week(term, EMMY) == [FRIDAY, "ALG-1 13 18:00 A1 emmy changed"]

    withdraw_change(administrator, extra)

    assert second_week(term, EMMY) == [FRIDAY]
    assert [row.in_force for row in term.date_changes.all()] == [False, False]


def test_one_of_several_extra_meetings_on_a_date_is_named_by_its_id(administrator, term):
    change(administrator, term, "extra", "ALG-1", 11, hour=14)
    later = change(administrator, term, "extra", "ALG-1", 11, hour=16)

    with pytest.raises(InputError, match="several extra meetings"):
        change(administrator, term, "cancel", "ALG-1", 11)
    change(administrator, term, "cancel", "ALG-1", 11, extra=later.pk)

    assert second_week(term, EMMY)[:2] == [
        "ALG-1 11 14:00 A1 emmy changed",
        "ALG-1 11 16:00 A1 emmy cancelled",
    ]


def test_a_withdrawal_is_refused_once_the_room_has_been_given_away(administrator, term):
    cancellation = change(administrator, term, "cancel", "PROG-1", 8)
    book_hour(administrator, term, 8, 9, "B2")

    with pytest.raises(ClashError, match=r"B2 is not free .* \(Senate\)"):
        withdraw_change(administrator, cancellation)

    assert term.date_changes.get().in_force
    assert "PROG-1 8 09:00 B2 ada cancelled" in second_week(term)


def test_a_list_of_changes_may_trade_places_and_is_made_whole_or_not_at_all(administrator, term):
    to_friday = ChangeRequest("move", "PROG-1", march(8), new_date=march(12))
    to_monday = ChangeRequest("move", "ALG-1", march(12), new_date=march(8))
    cancellation = ChangeRequest("cancel", "PROG-2", march(10))

    with pytest.raises(ClashError):
        make_changes(administrator, term, [cancellation, to_friday])
    assert second_week(term) == [MONDAY_AS_USUAL, WEDNESDAY, FRIDAY]
    assert not term.date_changes.exists()

    make_changes(administrator, term, [to_friday, to_monday])
    assert second_week(term)[::2] == [
        "ALG-1 8 09:00 A1 emmy changed",
        "PROG-1 12 09:00 B2 ada changed",
    ]


@pytest.mark.parametrize(
    ("action", "fields", "cause"),
    [
        ("cancel", {"date": date(2027, 4, 5)}, "outside the term"),
        ("cancel", {"date": date.max}, "outside the term"),
        ("cancel", {"date": march(9)}, "Programming does not meet on"),
        ("cancel", {"lecture": "NONE"}, "No published lecture has the code “NONE”"),
        ("cancel", {"extra": 99}, "no such extra meeting"),
        ("cancel", {"rooms": ["A1"]}, "A cancellation takes no"),
        ("move", {}, "give a new date, a start or rooms"),
        ("move", {"rooms": ["B2"]}, "would change nothing"),
        ("move", {"rooms": []}, "needs a room"),
        ("move", {"rooms": ["Z9"]}, "no room with the code “Z9”"),
        ("move", {"new_date": date.min}, "outside the term"),
        ("move", {"new_date": march(16)}, r"is closed \(Founders' day\)"),
        ("move", {"start": 600, "end": 540}, "The end, 09:00, must be later than the start, 10:00"),
        ("move", {"start": 23 * 60 + 30}, "past midnight"),
        ("substitute", {"professors": []}, "Name the professors"),
        ("substitute", {"professors": ["nobody"]}, "no professor with the code “nobody”"),
        ("extra", {"date": date(2027, 2, 27)}, "outside the term"),
        ("extra", {"new_date": march(9)}, "only one date"),
        ("extra", {}, "would clash"),
    ],
)
def test_a_bad_request_names_its_cause_and_stores_nothing(
    administrator, term, action, fields, cause
):
    request = ChangeRequest(action, **{"lecture": "PROG-1", "date": march(8)} | fields)

    with pytest.raises(InputError, match=cause):
        make_change(administrator, term, request)

    assert not term.date_changes.exists()


def test_a_moved_meeting_is_still_named_by_its_original_date(administrator, term):
    change(administrator, term, "move", "PROG-1", 8, to=13)

    with pytest.raises(InputError, match=r"Name it by its original date, .*8"):
        change(administrator, term, "cancel", "PROG-1", 13)


def test_nothing_can_be_changed_before_publishing(administrator):
    with pytest.raises(InputError, match="no published timetable"):
        change(administrator, dated_term(), "cancel", "PROG-1", 8)


def test_an_editor_changes_only_their_own_department(administrator, editor, professor, term):
    change(editor, term, "cancel", "PROG-1", 8)
    foreign = change(administrator, term, "cancel", "ALG-1", 12)

    for refused in (
        lambda: change(editor, term, "cancel", "ALG-1", 19),
        lambda: change(professor, term, "cancel", "PROG-1", 15),
        lambda: withdraw_change(editor, foreign),
    ):
        with pytest.raises(PermissionDenied):
            refused()


def test_the_signal_carries_the_meeting_before_and_after(administrator, term):
    heard = []

    def listen(differences, **_arguments):
        heard.extend((before.day.day, after.day.day) for before, after in differences)

    occurrences_changed.connect(listen)
    try:
        withdraw_change(administrator, change(administrator, term, "move", "PROG-1", 8, to=13))
        with pytest.raises(ClashError):
            change(administrator, term, "move", "PROG-1", 8, to=12)
    finally:
        occurrences_changed.disconnect(listen)

    assert heard == [(8, 13), (13, 8)]


def test_every_entry_renews_the_stamp_and_reading_it_costs_no_query(
    administrator, term, django_assert_num_queries
):
    states = [releases_of(term.pk)]
    cancellation = change(administrator, term, "cancel", "PROG-1", 8)
    states.append(releases_of(term.pk))
    withdraw_change(administrator, cancellation)
    states.append(releases_of(term.pk))
    book_hour(administrator, term, 8, 9)
    states.append(releases_of(term.pk))

    assert len(set(states)) == 4
    second_week(term)
    with django_assert_num_queries(1):
        assert len(occurrences_between(releases_by_term()[0], march(8), march(8))) == 2
