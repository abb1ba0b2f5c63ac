from datetime import date

import pytest

from solver.model import Lecture, Owner, Room, Unavailability, Weeks
from tests.web.publishing.stories import (
    FRIDAY,
    MONDAY,
    THURSDAY,
    TUESDAY,
    USUAL,
    WEDNESDAY,
    at,
    dated_term,
    edit,
    release,
)
from timetable_web.publishing.lookup import free_rooms, search
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.publishing.weeks import dated_week, general_week
from timetable_web.terms.models import Term
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db

CS1 = Subject("groups", "CS1")
LONG_AFTER = date(2100, 1, 1)
ODD_LAB = {"lectures": (Lecture("LAB", course="PROG", groups=("CS1",), weeks=Weeks.ODD),)}


def week_of(day, subject=CS1):
    return dated_week(releases_by_term()[0], subject, date.fromisoformat(day), LONG_AFTER)


def agenda(sheet):
    return [
        f"{day.heading.name} {card.time[:5]} {card.code}"
        for grid in sheet.grids
        for day in grid.strips[0]
        for cluster in day.clusters
        for card in cluster.cards
    ]


def marked(sheet):
    return [card.code for card in sheet.grids[0].cards if card.mark]


def test_a_dated_week_resolves_holidays_and_odd_weeks():
    term = dated_term(holidays=[("Half term", "2026-10-26", "2026-10-30")], records=ODD_LAB)
    release(term, {"LAB": at(MONDAY, 0)})

    assert (week_of("2026-10-21").number, agenda(week_of("2026-10-21"))) == (
        3,
        ["Mon 19 Oct 09:00 LAB"],
    )
    assert (week_of("2026-10-26").number, agenda(week_of("2026-10-26"))) == (None, [])
    assert (week_of("2026-11-02").number, agenda(week_of("2026-11-02"))) == (4, [])
    assert week_of("2026-10-26").grids[0].strips[0][0].heading.note == "Half term"


def test_each_day_shows_the_release_that_is_in_force_on_it():
    term = dated_term()
    release(term)
    later = {"PROG-1": at(MONDAY, 1), "PROG-2": at(WEDNESDAY, 1), "ALG-1": at(FRIDAY, 1)}
    release(term, later, since="2026-10-14")

    assert len(week_of("2026-10-12").grids) == 1
    assert agenda(week_of("2026-10-12")) == [
        "Mon 12 Oct 09:00 PROG-1",
        "Wed 14 Oct 10:00 PROG-2",
        "Fri 16 Oct 10:00 ALG-1",
    ]
    assert marked(week_of("2026-10-05")) == []


def test_a_week_in_which_the_periods_change_gets_two_grids():
    term = dated_term()
    release(term)
    with term_transaction(term):
        Term.objects.update(periods=[[480, 570], [600, 690]])
    release(term, since="2026-10-15")

    assert [line[:16] for line in agenda(week_of("2026-10-12"))] == [
        "Mon 12 Oct 09:00",
        "Wed 14 Oct 09:00",
        "Fri 16 Oct 08:00",
    ]


def test_somebody_elses_release_does_not_hide_a_recent_change():
    term = dated_term()
    release(term)
    second = release(term, USUAL | {"PROG-1": at(TUESDAY, 0, "B2")})
    release(term, USUAL | {"PROG-1": at(TUESDAY, 0, "B2"), "ALG-1": at(THURSDAY, 0)})
    history, ada = releases_by_term()[0], Subject("professors", "ada")
    soon = max(second.published_at.date(), second.effective_from)

    assert marked(general_week(history, ada, soon)) == ["PROG-1"]
    assert marked(general_week(history, ada, LONG_AFTER)) == []


def test_search_ignores_case_accents_and_the_order_of_words():
    term = dated_term()
    edit(term, "professor", "emmy", name="Émmy Nöther")
    edition = release(term).edition

    assert [one.code for one in search(edition, ["professors", "rooms"], "NOTH emm")] == ["emmy"]
    assert [one.code for one in search(edition, ["professors", "rooms"], "b")] == ["ada", "B2"]


def test_a_room_is_free_in_the_other_weeks_but_not_while_closed():
    rooms = (Room("A1", capacity=100), Room("B2", capacity=30, features=("lab",)), Room("C3"))
    closed = (Unavailability(Owner.ROOM, "C3", frozenset({(MONDAY, 1)})),)
    term = dated_term(records=ODD_LAB | {"rooms": rooms, "unavailabilities": closed})
    release(term, {"LAB": at(MONDAY, 1, "B2")})

    def free(day, start, end, **needs):
        found = free_rooms(
            releases_by_term()[0], date(2026, 10, day), start * 60, end * 60, **needs
        )
        return {one.room.code: one.until for one in found}

    assert free(5, 9, 10) == {"C3": "10:00", "B2": "10:00", "A1": "13:00"}
    assert free(5, 9, 11) == {"A1": "13:00"}
    assert list(free(12, 10, 11)) == ["B2", "A1"]
    assert list(free(12, 10, 11, seats=31)) == ["A1"]
    assert list(free(12, 10, 11, feature="lab")) == ["B2"]
