"""Tests of which lectures meet on a date, and that all who ask get the same answer."""

from datetime import date

import pytest
import recurring_ical_events
from icalendar import Calendar

from solver.model import Owner, Unavailability
from tests.web.publishing.helpers import (
    MONDAY,
    THURSDAY,
    USUAL_PLACEMENTS,
    at,
    dated_term,
    publish_release,
)
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.lookup import free_rooms
from timetable_web.publishing.occurrences import occurrences_between
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.publishing.weeks import dated_week
from timetable_web.terms.dates import TermCalendar, days_between
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db

ROOMS = ("A1", "B2")


def october(day):
    return date(2026, 10, day)


def uses_in_weeks(term, mondays):
    """Each `uses_` function lists (day of October, hour, room) for every use of a room."""
    return sorted(
        (monday + day.number, int(card.time[:2]), room)
        for monday in mondays
        for room in ROOMS
        for day in dated_week(
            term, Subject("rooms", room), october(monday), october(1)
        ).grid.strips[0]
        for cluster in day.clusters
        for card in cluster.cards
    )


def uses_in_feeds(term):
    feeds = {room: write_feed((term,), Subject("rooms", room)) for room in ROOMS}
    return sorted(
        (event.start.day, event.start.hour, room)
        for room, feed in feeds.items()
        for event in recurring_ical_events.of(Calendar.from_ical(feed)).between(2026, 2027)
    )


def uses_in_room_search(term):
    def free_codes(day, hour):
        return {free.room.code for free in free_rooms(term, day, hour * 60, hour * 60 + 60)}

    return sorted(
        (day.day, hour, room)
        for day in days_between(october(1), october(31))
        for hour in range(9, 13)
        for room in set(ROOMS) - free_codes(day, hour)
    )


def test_no_room_is_taken_before_the_first_release_takes_effect(admin_client):
    closed = (Unavailability(Owner.ROOM, "A1", frozenset({(MONDAY, 0)})),)
    term = publish_release(
        dated_term(records={"unavailabilities": closed}), since="2026-10-12"
    ).term

    def search(day):
        query = {"day": day, "start": 9 * 60, "end": 10 * 60}
        context = admin_client.get(f"/published/{term.pk}/free-rooms/", query).context
        return {free.room.code for free in context["rooms"]}, context["no_teaching"]

    assert search("2026-10-05") == ({"A1", "B2"}, True)
    assert search("2026-10-12") == (set(), False)


def test_week_feed_free_rooms_and_api_agree_across_two_releases_and_a_holiday(admin_client):
    holidays = [("Founders' day", "2026-10-19", "2026-10-19")]
    term = dated_term("2026-10-05", "2026-10-23", holidays=holidays)
    publish_release(term, since="2026-10-06")
    publish_release(term, USUAL_PLACEMENTS | {"ALG-1": at(THURSDAY, 2, "A1")}, since="2026-10-14")
    (published,) = releases_by_term()
    expected = [
        (7, 9, "B2"),  # Monday the 5th is before the first release.
        (9, 9, "A1"),
        (12, 9, "B2"),
        (14, 9, "B2"),
        (15, 11, "A1"),  # The second release has moved Algebra from Friday.
        (21, 9, "B2"),  # Monday the 19th is the holiday.
        (22, 11, "A1"),
    ]

    assert uses_in_weeks(published, mondays=[5, 12, 19]) == expected
    assert uses_in_feeds(published) == expected
    assert uses_in_room_search(published) == expected

    admin_client.post(f"/terms/{term.pk}/releases/audience/", {"visibility": "public"})
    url = f"/api/v1/published/{term.pk}/meetings/"
    meetings = admin_client.get(url, {"kind": "groups", "code": "CS1"}).json()["results"]
    assert [meeting["start"][:10] for meeting in meetings] == [
        october(day).isoformat() for day, _, _ in expected
    ]


def test_one_date_is_answered_without_looking_at_any_other(monkeypatch):
    term = dated_term()
    publish_release(term)
    publish_release(term, USUAL_PLACEMENTS | {"ALG-1": at(MONDAY, 1)}, since="2026-10-12")
    located, locate = set(), TermCalendar.locate

    def recording_locate(self, day):
        located.add(day)
        return locate(self, day)

    monkeypatch.setattr(TermCalendar, "locate", recording_locate)

    occurrences = occurrences_between(releases_by_term()[0], october(19), october(19))

    assert [occurrence.lecture for occurrence in occurrences] == ["PROG-1", "ALG-1"]
    assert located == {october(19)}
