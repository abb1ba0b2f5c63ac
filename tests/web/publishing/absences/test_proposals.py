"""Proposing, editing and accepting changes for an absence, through the API."""

from datetime import date

import pytest

from solver.model import Room
from tests.web.publishing.absences.helpers import ADA, B2, HALL, Api
from tests.web.publishing.helpers import (
    FRIDAY,
    MONDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    at,
    dated_term,
    publish_release,
)
from timetable_web.publishing.lookup import free_rooms
from timetable_web.publishing.occurrences import occurrences_between
from timetable_web.publishing.rescheduling.unavailability_reports import report_unavailability
from timetable_web.publishing.term_releases import releases_of
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.week import Subject

MAKE_UP = "move PROG-1 03-08 03-09 09:00 B2"


@pytest.fixture
def office(term, administrator):
    return Api(administrator, term)


def meetings(term, lecture):
    return [
        f"{meeting.day:%m-%d} {meeting.time[:5]} {meeting.room_codes[0]}"
        for meeting in occurrences_between(releases_of(term.pk), date.min, date.max)
        if meeting.lecture == lecture
    ]


def free_on(term, day):
    rooms = free_rooms(releases_of(term.pk), date(2027, 3, day), 600, 660)
    return [free.room.code for free in rooms]


def test_a_room_is_closed_from_03_08_to_03_12(term, office):
    absence = office.report(B2, "03-08", "03-12")

    assert [free_on(term, day) for day in (5, 8, 12, 15)] == [
        ["B2", "A1"],
        ["A1"],
        ["A1"],
        ["B2", "A1"],
    ]
    assert office.propose(absence) == ["move PROG-1 03-08 A1", "move PROG-2 03-10 A1"]
    assert meetings(term, "PROG-1")[1] == "03-08 09:00 B2"

    office.accept(absence)

    assert meetings(term, "PROG-1") == [
        "03-01 09:00 B2",
        "03-08 09:00 A1",
        "03-15 09:00 B2",
        "03-22 09:00 B2",
    ]
    assert office.call("get", absence).data["meetings"] == []
    assert term.date_changes.count() == 2


def test_the_proposal_is_queued_until_a_worker_has_made_it(office):
    absence = office.report(ADA, "03-08")

    assert office.call("get", f"{absence}proposal/").status_code == 404
    assert "No changes have been proposed" in office.refusal("post", f"{absence}accept/")
    started = office.call("post", f"{absence}proposal/").data
    assert (started["status"], started["changes"]) == ("queued", [])
    assert office.refusal("post", f"{absence}accept/") == "The proposal is not ready yet."


def test_a_proposal_is_accepted_only_once(term, office):
    absence = office.report(ADA, "03-08")
    assert office.propose(absence) == [MAKE_UP]
    office.accept(absence)

    assert "already been accepted" in office.refusal("post", f"{absence}accept/")
    assert meetings(term, "PROG-1")[1] == "03-09 09:00 B2"


def test_an_absence_with_hours_hits_only_those_and_leaves_the_rest_of_the_day(office):
    assert office.propose(office.report(ADA, "03-10", start="10:00")) == []
    assert office.propose(office.report(ADA, "03-08", end="10:30")) == [
        "move PROG-1 03-08 03-08 11:00 B2"
    ]


def test_a_group_on_a_trip_has_its_meetings_made_up(office):
    assert office.propose(office.report(("groups", "MA1"), "03-12")) == [
        "move ALG-1 03-12 03-11 09:00 A1"
    ]


def test_a_whole_term_away_cancels_everything(term, office):
    absence = office.report(("professors", "emmy"), "03-01", "03-26")

    assert office.propose(absence) == [f"cancel ALG-1 03-{day:02}" for day in (5, 12, 19, 26)]
    office.accept(absence)
    assert meetings(term, "ALG-1") == []


def test_meetings_before_today_are_left_alone_and_nothing_goes_into_the_past(office, set_clock):
    set_clock(10, hour=12)

    assert office.propose(office.report(ADA, "03-08", "03-12")) == [
        "move PROG-2 03-10 03-15 10:00 B2"
    ]


def test_a_make_up_avoids_bookings_other_absences_and_what_is_not_yet_published(
    term, office, administrator
):
    office.report(("groups", "CS1"), "03-09")
    report_unavailability(administrator, term, Subject(*ADA), [(2, period) for period in range(4)])
    with term_transaction(term):
        term.holiday_set.create(code="Fair", first_date="2027-03-11", last_date="2027-03-11")
    hours = {"date": "2027-03-05", "start": "10:00", "end": "11:10"}
    office.call("post", "bookings/", title="Senate", rooms=["A1"], professors=["ada"], **hours)

    assert office.propose(office.report(ADA, "03-08")) == ["move PROG-1 03-08 03-05 12:00 B2"]


def test_a_make_up_that_a_second_absence_hits_is_moved_again(term, office):
    first = office.report(ADA, "03-08")
    office.propose(first)
    office.accept(first)
    second = office.report(ADA, "03-09")

    assert office.propose(second) == ["move PROG-1 03-08 03-10 10:00 B2"]
    office.accept(second)
    assert meetings(term, "PROG-1")[1] == "03-10 10:00 B2"


def test_an_absence_may_span_two_releases(term, office):
    publish_release(term, USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 2, "B2")}, since="2027-03-15")

    assert office.propose(office.report(B2, "03-10", "03-16")) == [
        "move PROG-2 03-10 A1",
        "move PROG-1 03-16 A1",
    ]


def test_an_absent_room_or_professor_is_not_booked(office):
    office.report(HALL, "03-09", reason="Asbestos")
    office.report(ADA, "03-09", start="14:00", end="16:00", reason="Dentist")
    booking = {"title": "Talk", "date": "2027-03-09", "start": "15:00", "end": "17:00"}

    assert office.refusal("post", "bookings/", rooms=["A1"], **booking) == (
        "Talk would clash. Hall is not free on Tue 9 Mar (closed)."
    )
    assert office.refusal("post", "bookings/", rooms=["B2"], professors=["ada"], **booking) == (
        "Talk would clash. Ada Byron is not free on Tue 9 Mar 14:00\N{EN DASH}16:00 (away)."
    )


class TestStale:
    @pytest.fixture
    def absence(self, office):
        absence = office.report(ADA, "03-08", "03-10")
        times = sorted(change[-14:] for change in office.propose(absence))
        assert times == ["03-11 09:00 B2", "03-11 10:00 B2"]
        return absence

    def test_a_room_taken_since_refuses_every_change(self, term, office, absence):
        hours = {"date": "2027-03-11", "start": "09:00", "end": "10:00"}
        office.call("post", "bookings/", title="Senate", rooms=["B2"], **hours)

        assert office.refusal("post", f"{absence}accept/") == (
            "The proposal is out of date. Programming would clash. "
            "B2 is not free on Thu 11 Mar 09:00\N{EN DASH}10:00 (Senate)."
        )
        assert not term.date_changes.exists()

    def test_a_meeting_cancelled_since_is_not_brought_back(self, office, absence):
        office.call("post", "date-changes/", action="cancel", lecture="PROG-2", date="2027-03-10")

        assert "has been cancelled since" in office.refusal("post", f"{absence}accept/")

    def test_a_release_that_takes_a_meeting_away(self, term, office, absence):
        publish_release(
            term, USUAL_PLACEMENTS | {"PROG-1": at(FRIDAY, 2, "B2")}, since="2027-03-08"
        )

        assert "no longer meets" in office.refusal("post", f"{absence}accept/")

    def test_a_time_that_has_passed(self, office, absence, set_clock):
        set_clock(11, hour=12)

        assert "has passed" in office.refusal("post", f"{absence}accept/")

    def test_a_withdrawn_absence(self, office, absence):
        office.call("post", f"{absence}withdraw/")

        assert office.refusal("post", f"{absence}accept/") == "This absence has been withdrawn."


class TestEditing:
    @pytest.fixture
    def absence(self, office):
        absence = office.report(ADA, "03-08")
        office.propose(absence)
        return absence

    def test_cover_is_named_in_place_of_the_make_up(self, term, office, absence):
        office.call(
            "put", f"{absence}proposal/changes/1/", action="substitute", professors=["emmy"]
        )

        assert office.proposed(absence) == ["substitute PROG-1 03-08 emmy"]
        office.accept(absence)
        assert term.date_changes.get().professors == [["emmy", "Emmy Noether"]]

    @pytest.mark.parametrize(
        ("fields", "cause"),
        [
            ({"rooms": ["A1"]}, "Programming would still fall in the absence of Ada Byron."),
            ({"new_date": "2027-03-12"}, "CS1 is not free on Fri 12 Mar"),
            ({"new_date": "2027-04-01"}, "is outside the term"),
            ({"new_date": "2027-03-01", "start": "06:00"}, "is in the past"),
            ({"new_date": "2027-03-09", "rooms": ["Z"]}, "There is no room with the code"),
        ],
    )
    def test_a_bad_edit_is_refused_with_its_cause(self, office, absence, fields, cause):
        path = f"{absence}proposal/changes/1/"

        assert cause in office.refusal("put", path, action="move", **fields)
        assert office.proposed(absence) == [MAKE_UP]

    def test_a_change_is_left_out(self, office, absence):
        assert office.call("delete", f"{absence}proposal/changes/2/").status_code == 404
        assert office.call("delete", f"{absence}proposal/changes/1/").status_code == 204
        assert office.proposed(absence) == []


class TestMakingRoom:
    @pytest.fixture
    def term(self, db, set_clock):
        """Only the Hall and the Aula hold Algebra, and Programming is in the Aula at that time."""
        set_clock(1)
        rooms = (
            Room("A1", "Hall", capacity=100),
            Room("AULA", capacity=90),
            Room("B2", capacity=30),
        )
        term = dated_term("2027-03-01", "2027-03-26", records={"rooms": rooms})
        with term_transaction(term):
            term.lecture_set.get(code="ALG-1").groups.set(term.group_set.filter(code="MA1"))
        publish_release(
            term, USUAL_PLACEMENTS | {"PROG-1": at(MONDAY, 0, "AULA"), "ALG-1": at(MONDAY, 0)}
        )
        return term

    def test_it_is_proposed_and_accepted_together(self, term, office):
        absence = office.report(HALL, "03-08")

        assert office.propose(absence) == ["move ALG-1 03-08 AULA", "move PROG-1 03-08 B2"]
        assert "would clash" in office.refusal("delete", f"{absence}proposal/changes/2/")
        office.accept(absence)
        assert meetings(term, "PROG-1")[1] == "03-08 09:00 B2"

    def test_it_goes_when_the_room_is_no_longer_needed(self, office):
        absence = office.report(HALL, "03-08")
        office.propose(absence)
        office.call("put", f"{absence}proposal/changes/1/", action="cancel")

        assert office.proposed(absence) == ["cancel ALG-1 03-08"]


def test_an_editor_gets_a_proposal_for_their_own_lectures_only(term, office, editor):
    absence, department = office.report(("groups", "CS1"), "03-10", "03-12"), Api(editor, term)

    assert department.propose(absence) == ["move PROG-2 03-10 03-09 09:00 B2"]
    department.accept(absence)
    assert [hit["lecture"] for hit in office.call("get", absence).data["meetings"]] == ["ALG-1"]
    assert department.call("post", f"{absence}proposal/").status_code == 403


def test_exams_are_made_up_within_their_session(db, set_clock, administrator):
    set_clock(1)
    term = dated_term("2027-03-01", "2027-03-12", kind="exams")
    publish_release(term, USUAL_PLACEMENTS | {"ALG-1": at(9, 0)})
    office = Api(administrator, term)

    assert office.propose(office.report(("professors", "emmy"), "03-08", "03-12")) == [
        "move ALG-1 03-12 03-05 09:00 A1"
    ]
