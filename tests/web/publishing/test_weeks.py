"""Tests of the usual week and the dated week."""

from datetime import date

import pytest

from solver.model import Lecture, Weeks
from tests.web.publishing.helpers import (
    FRIDAY,
    MONDAY,
    THURSDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    WEDNESDAY,
    at,
    dated_term,
    publish_release,
)
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.publishing.weeks import dated_week, usual_week
from timetable_web.terms.models import Term
from timetable_web.terms.writes.transaction import term_transaction
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db

CS1 = Subject("groups", "CS1")
LONG_AFTER = date(2100, 1, 1)
ODD_LAB = {"lectures": (Lecture("LAB", course="PROG", groups=("CS1",), weeks=Weeks.ODD),)}


def week_of(day, subject=CS1):
    return dated_week(releases_by_term()[0], subject, date.fromisoformat(day), LONG_AFTER)


def agenda(week):
    return [
        f"{day.heading.name} {card.time[:5]} {card.code}"
        for day in week.grid.strips[0]
        for cluster in day.clusters
        for card in cluster.cards
    ]


def marked(week):
    return [card.code for card in week.grid.cards if card.mark]


def test_a_dated_week_resolves_holidays_and_odd_weeks():
    term = dated_term(holidays=[("Half term", "2026-10-26", "2026-10-30")], records=ODD_LAB)
    publish_release(term, {"LAB": at(MONDAY, 0)})

    assert (week_of("2026-10-21").teaching_week, agenda(week_of("2026-10-21"))) == (
        3,
        ["Mon 19 Oct 09:00 LAB"],
    )
    assert (week_of("2026-10-26").teaching_week, agenda(week_of("2026-10-26"))) == (None, [])
    assert (week_of("2026-11-02").teaching_week, agenda(week_of("2026-11-02"))) == (4, [])
    assert week_of("2026-10-26").grid.strips[0][0].heading.note == "Half term"


def test_each_day_shows_the_release_that_is_in_force_on_it():
    term = dated_term()
    publish_release(term)
    later = {"PROG-1": at(MONDAY, 1), "PROG-2": at(WEDNESDAY, 1), "ALG-1": at(FRIDAY, 1)}
    publish_release(term, later, since="2026-10-14")

    assert agenda(week_of("2026-10-12")) == [
        "Mon 12 Oct 09:00 PROG-1",
        "Wed 14 Oct 10:00 PROG-2",
        "Fri 16 Oct 10:00 ALG-1",
    ]
    assert marked(week_of("2026-10-05")) == []


def test_a_week_in_which_the_periods_change_shows_each_day_at_its_own_times():
    term = dated_term()
    publish_release(term)
    with term_transaction(term):
        Term.objects.update(periods=[[480, 570], [600, 690]])
    publish_release(term, since="2026-10-15")

    assert [line[:16] for line in agenda(week_of("2026-10-12"))] == [
        "Mon 12 Oct 09:00",
        "Wed 14 Oct 09:00",
        "Fri 16 Oct 08:00",
    ]


def test_somebody_elses_release_does_not_hide_a_recent_change():
    term = dated_term()
    publish_release(term)
    second = publish_release(term, USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 0, "B2")})
    publish_release(
        term, USUAL_PLACEMENTS | {"PROG-1": at(TUESDAY, 0, "B2"), "ALG-1": at(THURSDAY, 0)}
    )
    term_releases, ada = releases_by_term()[0], Subject("professors", "ada")
    soon = max(second.published_at.date(), second.effective_from)

    assert marked(usual_week(term_releases, ada, soon)) == ["PROG-1"]
    assert marked(usual_week(term_releases, ada, LONG_AFTER)) == []


def test_an_old_release_shows_the_same_week_when_a_later_one_begins_its_weeks_earlier():
    term = dated_term(weekdays=[1, 2, 3, 4, 5])
    publish_release(term, {"ALG-1": at(0, 0)}, confirm=True)
    with term_transaction(term):
        Term.objects.update(weekdays=[0, 1, 2, 3, 4])
    publish_release(term, since="2026-11-02")

    assert agenda(week_of("2026-10-19")) == ["Tue 20 Oct 09:00 ALG-1"]
