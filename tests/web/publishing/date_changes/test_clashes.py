"""Tests of what counts as a clash, and of how it is named."""

import pytest

from solver.model import Group, Lecture, Owner, Room, Student, Unavailability
from solver.rules import InvigilateOneRoom, ShareRooms
from tests.web.publishing.helpers import FRIDAY, MONDAY, TUESDAY, USUAL_PLACEMENTS, at
from tests.web.publishing.published_march import book_hour, change, published_term, second_week
from timetable_web.publishing.date_changes.changes import withdraw_change
from timetable_web.publishing.date_changes.clashes import ClashError
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db

MONDAY_AND_FRIDAY = {"FIRST": at(MONDAY, 0, "B2"), "SECOND": at(FRIDAY, 0)}


def refusal(action, *arguments, **fields):
    with pytest.raises(ClashError) as refused:
        action(*arguments, **fields)
    return str(refused.value).replace("\N{EN DASH}", "-")


def two_lectures(first_groups, second_groups, **records):
    lectures = (
        Lecture("FIRST", course="PROG", groups=first_groups),
        Lecture("SECOND", course="ALG", groups=second_groups),
    )
    return published_term(MONDAY_AND_FRIDAY, **{"lectures": lectures} | records)


def test_a_clash_names_everybody_who_is_busy_and_with_what(administrator):
    term = published_term()

    message = refusal(
        change, administrator, term, "move", "PROG-1", 8, to=12, rooms=["A1"], professors=["emmy"]
    )

    assert message == (
        "Programming would clash. "
        "CS1, Emmy Noether and Hall are not free on Fri 12 Mar 09:00-10:00 (Algebra)."
    )


def test_one_minute_of_overlap_clashes_and_touching_does_not(administrator):
    term = published_term()

    assert refusal(change, administrator, term, "move", "PROG-1", 8, to=12, start=599)
    change(administrator, term, "move", "PROG-1", 8, to=12, start=600)
    change(administrator, term, "move", "PROG-2", 10, to=12, start=480)


def test_a_group_clashes_with_its_subgroup_but_two_subgroups_do_not(administrator):
    groups = (Group("CS1"), Group("MA1"), Group("Year", subgroups=("CS1", "MA1")))
    nested = two_lectures(("CS1",), ("Year",), groups=groups)
    apart = two_lectures(("CS1",), ("MA1",), groups=groups)

    assert "CS1 is not free" in refusal(change, administrator, nested, "move", "FIRST", 8, to=12)
    change(administrator, apart, "move", "FIRST", 8, to=12)


def test_an_enrolled_student_clashes_and_is_not_named(administrator):
    students = (Student("s1", "Sam", groups=("CS1",), courses=("ALG",)),)
    term = two_lectures(("CS1",), ("MA1",), students=students)

    message = refusal(change, administrator, term, "move", "FIRST", 8, to=12)

    assert message.endswith("1 student is not free on Fri 12 Mar 09:00-10:00 (Algebra).")
    assert len(second_week(term, Subject("students", "s1"))) == 2
    assert len(second_week(term, Subject("groups", "CS1"))) == 1


def test_a_closed_room_is_refused(administrator):
    closed = (Unavailability(Owner.ROOM, "A1", frozenset({(TUESDAY, 0)})),)
    term = published_term(unavailabilities=closed)

    assert "Hall is not free on Tue 9 Mar 09:00-10:00 (closed)" in refusal(
        book_hour, administrator, term, 9, 9
    )


def test_a_booking_keeps_its_people_busy(administrator):
    term = published_term()
    book_hour(administrator, term, 9, 9, professors=["ada"])
    book_hour(administrator, term, 11, 9, groups=["CS1"])

    assert "Ada Byron is" in refusal(change, administrator, term, "move", "PROG-1", 8, to=9)
    assert "CS1 is" in refusal(change, administrator, term, "move", "PROG-1", 8, to=11)


def test_a_clash_that_was_published_blocks_neither_a_mend_nor_its_withdrawal(administrator):
    term = published_term(USUAL_PLACEMENTS | {"ALG-1": at(MONDAY, 0, "B2")})

    withdraw_change(administrator, change(administrator, term, "move", "ALG-1", 8, rooms=["A1"]))
    withdraw_change(administrator, change(administrator, term, "cancel", "ALG-1", 8))


def test_exams_share_a_room_within_its_seats_and_an_invigilator_only_there(administrator):
    records = {
        "rooms": (Room("A1", capacity=100), Room("B2", capacity=100)),
        "lectures": (
            Lecture("FIRST", course="PROG", professors=("ada",), size=60),
            Lecture("SECOND", course="ALG", professors=("ada",), size=40),
            Lecture("THIRD", course="ALG", size=1),
        ),
        "rules": (ShareRooms(), InvigilateOneRoom()),
    }
    term = published_term(MONDAY_AND_FRIDAY | {"THIRD": at(TUESDAY, 0)}, **records)

    change(administrator, term, "move", "FIRST", 8, to=12, rooms=["A1"])

    assert "A1 is not free" in refusal(change, administrator, term, "move", "THIRD", 9, to=12)
    assert "Ada Byron is" in refusal(change, administrator, term, "move", "FIRST", 8, rooms=["B2"])
