"""Tests of the search for subjects and for free rooms."""

from datetime import date

import pytest

from solver.model import Lecture, Owner, Room, Unavailability, Weeks
from tests.web.publishing.helpers import (
    MONDAY,
    at,
    dated_term,
    edit_record,
    publish_release,
)
from timetable_web.publishing.lookup import free_rooms, search
from timetable_web.publishing.term_releases import releases_by_term

pytestmark = pytest.mark.django_db

ODD_LAB = {"lectures": (Lecture("LAB", course="PROG", groups=("CS1",), weeks=Weeks.ODD),)}


def test_search_ignores_case_accents_and_the_order_of_words():
    term = dated_term()
    edit_record(term, "professor", "emmy", name="Émmy Nöther")
    publish_release(term)
    (published,) = releases_by_term()

    assert [result.code for result in search(published, ["professors", "rooms"], "NOTH emm")] == [
        "emmy"
    ]
    assert [result.code for result in search(published, ["professors", "rooms"], "b")] == [
        "ada",
        "B2",
    ]


def test_a_room_is_free_in_the_other_weeks_but_not_while_closed():
    rooms = (Room("A1", capacity=100), Room("B2", capacity=30, features=("lab",)), Room("C3"))
    closed = (Unavailability(Owner.ROOM, "C3", frozenset({(MONDAY, 1)})),)
    term = dated_term(records=ODD_LAB | {"rooms": rooms, "unavailabilities": closed})
    publish_release(term, {"LAB": at(MONDAY, 1, "B2")})

    def free(day, start, end, **needs):
        results = free_rooms(
            releases_by_term()[0], date(2026, 10, day), start * 60, end * 60, **needs
        )
        return {free_room.room.code: free_room.until for free_room in results}

    assert free(5, 9, 10) == {"C3": "10:00", "B2": "10:00", "A1": "13:00"}
    assert free(5, 9, 11) == {"A1": "13:00"}
    assert list(free(12, 10, 11)) == ["B2", "A1"]
    assert list(free(12, 10, 11, seats=31)) == ["A1"]
    assert list(free(12, 10, 11, feature="lab")) == ["B2"]
