"""Tests of the calendar feeds, expanded by an independent library."""

from datetime import UTC, date, datetime, timedelta
from uuid import UUID

import pytest
import recurring_ical_events
from hypothesis import given, settings
from hypothesis import strategies as st
from icalendar import Calendar

from solver.model import Lecture, Professor, Weeks
from tests.web.publishing.helpers import (
    FRIDAY,
    MONDAY,
    THURSDAY,
    TUESDAY,
    USUAL_PLACEMENTS,
    WEDNESDAY,
    at,
    dated_term,
    edit_record,
    publish_release,
)
from timetable_web.publishing.calendars.events import events_of
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.calendars.series import FeedOccurrence, Series
from timetable_web.publishing.occurrence import MeetingKey
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.terms.dates import TermCalendar
from timetable_web.timetables.week import Subject

pytestmark = pytest.mark.django_db


def feed(kind="professors", code="ada"):
    return Calendar.from_ical(write_feed(tuple(releases_by_term()), Subject(kind, code)))


def expand(calendar):
    events = recurring_ical_events.of(calendar).between(2026, 2028)
    return sorted(events, key=lambda event: event.start)


def event_dates(calendar):
    return [f"{event.start:%m-%d}" for event in expand(calendar)]


def ada_lectures(weeks=Weeks.EVERY, count=1):
    lectures = [
        Lecture(f"L{index}", course="PROG", professors=("ada",), weeks=weeks)
        for index in range(count)
    ]
    return {"lectures": tuple(lectures)}


def test_a_week_without_teaching_is_neither_odd_nor_even():
    holidays = [("Half term", "2026-10-26", "2026-10-30")]
    term = dated_term(
        "2026-10-05", "2026-11-13", holidays=holidays, records=ada_lectures(Weeks.ODD)
    )
    publish_release(term, {"L0": at(MONDAY, 0)})

    assert event_dates(feed()) == ["10-05", "10-19", "11-09"]


@pytest.mark.parametrize(("parity", "day"), [(Weeks.ODD, "12-28"), (Weeks.EVEN, "01-04")])
def test_odd_and_even_count_teaching_weeks_across_the_new_year(parity, day):
    term = dated_term("2026-12-28", "2027-01-08", records=ada_lectures(Weeks.ALTERNATING))
    publish_release(term, {"L0": at(MONDAY, 0, parity=parity)})

    assert event_dates(feed()) == [day]


def test_nine_o_clock_stays_nine_across_a_clock_change():
    publish_release(
        dated_term("2026-10-19", "2026-10-30", records=ada_lectures()), {"L0": at(MONDAY, 0)}
    )
    calendar = feed()
    embedded_zone = calendar.timezones[0].to_tz(lookup_tzid=False)
    expected = [datetime(2026, 10, 19, 7, tzinfo=UTC), datetime(2026, 10, 26, 8, tzinfo=UTC)]

    assert [event.start for event in expand(calendar)] == expected
    assert [event.start.replace(tzinfo=embedded_zone) for event in expand(calendar)] == expected


def test_the_last_evening_of_the_term_is_in_the_feed():
    evening = [[19 * 60 + 30, 21 * 60]]
    term = dated_term(time_zone="America/New_York", periods=evening, records=ada_lectures())
    publish_release(term, {"L0": at(FRIDAY, 0)})

    assert expand(feed())[-1].start == datetime(2026, 12, 12, 0, 30, tzinfo=UTC)


def test_a_holiday_on_the_first_monday_leaves_the_rest_of_that_week():
    holidays = [("Founders' day", "2026-10-05", "2026-10-05")]
    publish_release(dated_term("2026-10-05", "2026-10-16", holidays=holidays))

    assert event_dates(feed("groups", "CS1")) == ["10-07", "10-09", "10-12", "10-14", "10-16"]


def test_a_changed_lecture_keeps_its_uid_and_gets_a_higher_sequence():
    autumn, spring = dated_term(), dated_term("2027-02-01", "2027-04-30")
    publish_release(autumn)
    publish_release(spring)
    before = {event.uid: event.sequence for event in feed().events}

    publish_release(
        autumn, USUAL_PLACEMENTS | {"PROG-2": at(WEDNESDAY, 0, "A1")}, since="2026-11-02"
    )
    after = {event.uid: event.sequence for event in feed().events}

    (changed,) = {event.uid for event in feed().events if event["LOCATION"] == "Hall"}
    assert len(before) == 4
    assert after == before | {changed: before[changed] + 1}


def test_dates_before_the_effective_date_keep_their_old_time_and_room():
    term = dated_term("2026-10-05", "2026-10-30", records=ada_lectures())
    publish_release(term, {"L0": at(MONDAY, 0, "B2")})
    publish_release(term, {"L0": at(TUESDAY, 2, "A1")}, since="2026-10-19")

    assert [f"{event.start:%m-%d %H:%M} {event['LOCATION']}" for event in expand(feed())] == [
        "10-05 09:00 B2",
        "10-12 09:00 B2",
        "10-20 11:00 Hall",
        "10-27 11:00 Hall",
    ]


def test_a_release_from_midweek_can_put_two_meetings_in_that_week():
    term = dated_term("2026-10-05", "2026-10-23", records=ada_lectures())
    publish_release(term, {"L0": at(MONDAY, 0)})
    publish_release(term, {"L0": at(THURSDAY, 0)}, since="2026-10-14")

    assert event_dates(feed()) == ["10-05", "10-12", "10-15", "10-22"]


def test_a_week_keeps_both_meetings_when_the_lecture_later_returns_to_its_first_day():
    term = dated_term("2026-10-05", "2026-10-16", records=ada_lectures())
    publish_release(term, {"L0": at(MONDAY, 0)})
    publish_release(term, {"L0": at(THURSDAY, 0)}, since="2026-10-07")
    publish_release(term, {"L0": at(MONDAY, 0)}, since="2026-10-12")

    assert event_dates(feed()) == ["10-05", "10-08", "10-12"]


def test_a_later_release_overrides_one_that_had_yet_to_take_effect():
    term = dated_term("2026-10-05", "2026-10-23", records=ada_lectures())
    publish_release(term, {"L0": at(MONDAY, 0)})
    publish_release(term, {"L0": at(TUESDAY, 0)}, since="2026-10-19")
    publish_release(term, {"L0": at(FRIDAY, 0)}, since="2026-10-12")

    assert event_dates(feed()) == ["10-05", "10-16", "10-23"]


def test_a_lecture_that_changes_room_passes_from_one_rooms_feed_to_the_others():
    term = dated_term("2026-10-05", "2026-10-23", records=ada_lectures())
    publish_release(term, {"L0": at(MONDAY, 0, "B2")})
    publish_release(term, {"L0": at(MONDAY, 0, "A1")}, since="2026-10-19")

    assert event_dates(feed("rooms", "B2")) == ["10-05", "10-12"]
    assert event_dates(feed("rooms", "A1")) == ["10-19"]


def test_interchangeable_lectures_that_trade_places_change_no_byte():
    term = dated_term()
    publish_release(term)
    before = feed().to_ical()

    publish_release(
        term,
        USUAL_PLACEMENTS
        | {"PROG-1": USUAL_PLACEMENTS["PROG-2"], "PROG-2": USUAL_PLACEMENTS["PROG-1"]},
    )

    assert feed().to_ical() == before


def test_a_students_exams_are_single_events():
    session = dated_term("2027-01-11", "2027-01-22", kind="exams", time_zone="UTC")
    publish_release(session, {"PROG-1": at(0, 0), "PROG-2": at(4, 1), "ALG-1": at(9, 0)})

    calendar = feed("students", "s1")

    assert event_dates(calendar) == ["01-11", "01-15", "01-22"]
    assert not any("RRULE" in event for event in calendar.events)


def test_any_name_survives_and_stays_text():
    name = "الجبر; a, b\nEND:VEVENT " + "線形代数" * 20
    term = dated_term(records=ada_lectures() | {"professors": (Professor("ada", name),)})
    edit_record(term, "course", "PROG", name=name)
    publish_release(term, {"L0": at(MONDAY, 0)})

    (event,) = feed().events

    assert event["SUMMARY"] == event["DESCRIPTION"] == name


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.dictionaries(
        st.integers(0, 70), st.tuples(st.integers(8, 23), st.sampled_from("AB")), min_size=1
    )
)
def test_any_list_of_meetings_comes_back_exactly(meetings):
    first = date(2026, 10, 5)
    term_calendar = TermCalendar("Europe/Paris", first, date.max, ((first,),))
    occurrences = []
    for offset, (hour, room) in sorted(meetings.items()):
        day = first + timedelta(days=offset)
        start, end = (
            term_calendar.datetime_at(day, hour * 60),
            term_calendar.datetime_at(day, hour * 60 + 60),
        )
        occurrences.append(
            FeedOccurrence(
                start,
                end,
                "Algebra",
                room,
                "",
                MeetingKey("ALG", day),
                term_calendar.week_of(day)[0],
            )
        )
    calendar = Calendar()
    held = {occurrence.key: occurrence for occurrence in occurrences}
    series = Series(UUID(int=1), 3, datetime(2026, 1, 1, tzinfo=UTC), occurrences, held)
    for event in events_of(series):
        assert "RDATE" not in event
        calendar.add_component(event)

    events = expand(Calendar.from_ical(calendar.to_ical()))

    assert [(event.start, event.end, event["LOCATION"]) for event in events] == [
        (occurrence.start, occurrence.end, occurrence.rooms) for occurrence in occurrences
    ]
