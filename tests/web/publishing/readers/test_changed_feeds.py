"""Date changes and bookings in the feeds, expanded by an independent library."""

import recurring_ical_events
from icalendar import Calendar

from tests.web.publishing.helpers import MONDAY, THURSDAY, at, dated_term, publish_release
from tests.web.publishing.march import publish_from, send
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.date_changes.bookings import withdraw_booking
from timetable_web.publishing.date_changes.changes import withdraw_change
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.timetables.week import Subject


def events(kind="professors", code="ada"):
    calendar = Calendar.from_ical(write_feed(tuple(releases_by_term()), Subject(kind, code)))
    assert not any("RDATE" in event for event in calendar.events)
    expanded = recurring_ical_events.of(calendar).between(2027, 2028)
    return sorted(expanded, key=lambda event: event.start)


def days(*subject):
    return [event.start.day for event in events(*subject)]


def uids(*subject):
    return {event.uid for event in events(*subject)}


def sequence(*subject):
    (only,) = {event.sequence for event in events(*subject)}
    return only


def test_a_cancelled_meeting_leaves_the_feed_until_that_is_withdrawn(change, administrator):
    before = uids()

    cancellation = change("cancel")
    assert (days(), uids(), sequence()) == ([1, 15, 22], before, 1)

    withdraw_change(administrator, cancellation)
    assert (days(), uids(), sequence()) == ([1, 8, 15, 22], before, 2)


def test_the_first_the_last_and_every_meeting_can_be_cancelled(change):
    change("cancel", 1)
    change("cancel", 22)
    assert days() == [8, 15]

    change("cancel", 8)
    change("cancel", 15)
    assert days() == []


def test_a_make_up_on_saturday_is_an_override_and_opens_no_other_saturday(change):
    before = uids()

    change("move", to=13, start=18 * 60, note="Bring a laptop.")

    make_up = events()[1]
    assert (days(), uids()) == ([1, 13, 15, 22], before)
    assert f"{make_up['RECURRENCE-ID'].dt:%d %H:%M}, {make_up.start:%H:%M}" == "08 09:00, 18:00"
    assert make_up["DESCRIPTION"] == "Ada Byron\nCS1\nBring a laptop."


def test_an_extra_meeting_keeps_a_uid_of_its_own_when_it_moves(change):
    extra = change("extra", 10)
    uid, first_sequence = events()[2].uid, sequence()

    change("move", 10, to=18, extra=extra.pk)

    assert days() == [1, 8, 15, 18, 22]
    assert [event.uid == uid for event in events()] == [False, False, False, True, False]
    assert sequence() > first_sequence


def test_a_swapped_day_is_an_event_of_its_own(term, administrator):
    send(administrator, "post", term, "day-swaps/", date="2027-03-26", follows=MONDAY)
    (weekly,) = uids()

    publish_from(term)

    assert days() == [1, 8, 15, 22, 26]
    assert [event.uid == weekly for event in events()] == [True, True, True, True, False]


def test_the_second_meeting_after_a_release_in_midweek_can_be_cancelled(term, change):
    publish_from(term, "2027-03-10", {"A": at(THURSDAY, 0, "B2")})
    assert days() == [1, 8, 11, 18, 25]

    change("cancel", 8)

    assert days() == [1, 11, 18, 25]


def test_a_meeting_passes_to_the_feeds_of_its_substitute_and_its_new_room(change):
    change("substitute", professors=["emmy"], rooms=["A1"])

    assert days() == days("rooms", "B2") == [1, 15, 22]
    assert days("professors", "emmy") == days("rooms", "A1") == [2, 8, 9, 16, 23]
    assert days("students", "s1") == [1, 8, 15, 22]


def test_a_release_raises_the_sequence_of_a_meeting_that_a_substitute_has(term, change):
    change("substitute", professors=["emmy"])
    before = events("professors", "emmy")[1]

    publish_from(term, moves={"A": at(MONDAY, 0, "A1")})

    after = events("professors", "emmy")[1]
    assert (after.uid, after["LOCATION"]) == (before.uid, "Hall")
    assert after.sequence > before.sequence


def test_a_moved_exam_stays_one_event(db, administrator):
    session = dated_term("2027-03-01", "2027-03-12", kind="exams")
    publish_release(session, {"PROG-1": at(0, 0)}, confirm=True)
    before = uids()

    move = {"action": "move", "lecture": "PROG-1", "date": "2027-03-01", "new_date": "2027-03-11"}
    send(administrator, "post", session, "date-changes/", **move)

    assert (days(), uids(), sequence()) == ([11], before, 1)


def test_a_booking_is_in_the_feeds_of_its_rooms_and_people(book_senate, administrator):
    booking = book_senate(professors=["ada"])

    assert days("rooms", "A1") == [2, 9, 10, 16, 23]
    assert f"{events()[2]['SUMMARY']} {events()[2].end:%d %H:%M}" == "Senate 10 11:40"
    assert days("groups", "CS1") == [1, 8, 15, 22]

    withdraw_booking(administrator, booking)
    assert days() == [1, 8, 15, 22]
