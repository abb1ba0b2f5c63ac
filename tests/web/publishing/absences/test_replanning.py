"""The re-solve around an absence, in a Monday-to-Friday term from 1 to 26 March 2027."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest

from solver.model import (
    Building,
    Course,
    Grid,
    Group,
    Lecture,
    Owner,
    Period,
    Pin,
    Problem,
    Professor,
    Room,
    Route,
    Student,
    Unavailability,
)
from solver.rules import (
    DaysOff,
    DifferentDays,
    InvigilateOneRoom,
    MostDaysAWeek,
    MostPeriodsADay,
    NoGaps,
    PreferredRooms,
    PreferredTimes,
    ShareRooms,
    TravelTime,
)
from tests.web.faculty import WEEK
from timetable_web.publishing.absences.replanning import Meeting, Schedule, replan
from timetable_web.terms.dates import days_between
from timetable_web.timetables.week import Subject

FIRST = date(2027, 3, 1)
MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY = range(5)
HALL, SMALL = Room("hall", capacity=100), Room("small", capacity=30)
ADA, THE_HALL = Subject("professors", "ada"), Subject("rooms", "hall")


def march(day):
    return FIRST + timedelta(days=day - 1)


def lecture(code, professor="ada", size=20, **fields):
    return Lecture(code, **{"course": code, "professors": (professor,), "size": size} | fields)


def proposal(weekly, absent, first, last, *, now=None, holidays=(), weeks=4, extra=(), **records):
    """Return the changes as {"A 03-08": "03-09 09:00 hall"}. `weekly` has (day, hour, room)."""
    lectures = tuple(weekly)
    records = {"rooms": (HALL, SMALL), "groups": (Group("G"),)} | records
    problem = Problem(
        grid=Grid(WEEK, tuple(Period(hour * 60, hour * 60 + 60) for hour in (9, 10, 11)), weeks),
        professors=tuple(map(Professor, ("ada", "emmy", "kurt"))),
        courses=tuple(map(Course, {each.course for each in lectures})),
        lectures=lectures,
        **records,
    )
    open_days = {
        day: day.weekday()
        for day in days_between(FIRST, FIRST + timedelta(weeks=weeks, days=-1))
        if day.weekday() <= FRIDAY and day not in map(march, holidays)
    }
    meetings = [
        Meeting(
            f"{each.code} {day:%m-%d}",
            each.code,
            day,
            hour * 60,
            (hour + each.length) * 60,
            (room,),
            each.professors,
        )
        for each, (weekday, hour, room) in weekly.items()
        for day in open_days
        if day.weekday() == weekday
    ] + list(extra)
    away = days_between(march(first), march(last))
    busy = defaultdict(list, {(absent, day): [(0, 24 * 60)] for day in away})
    schedule = Schedule(
        problem,
        meetings,
        busy=busy,
        open_days=open_days,
        unavailabilities=problem.unavailabilities,
        week_of=lambda day: day.isocalendar().week,
        now=now or datetime(2027, 3, first),
    )
    affected = [
        meeting
        for meeting in meetings
        if meeting.day in away and absent.code in getattr(meeting, absent.kind)
    ]
    return {
        key: new and f"{new.day:%m-%d} {new.start // 60:02}:{new.start % 60:02} {new.rooms[0]}"
        for key, new in replan(schedule, affected).items()
    }


def test_a_closed_room_gives_way_to_another_at_the_same_time_in_that_week_only():
    weekly = {lecture("A"): (MONDAY, 9, "hall"), lecture("B"): (FRIDAY, 11, "hall")}

    assert proposal(weekly, THE_HALL, 8, 12) == {
        "A 03-08": "03-08 09:00 small",
        "B 03-12": "03-12 11:00 small",
    }


def test_a_room_in_the_same_building_is_preferred_and_then_one_that_is_not_too_large():
    rooms = (
        replace(HALL, building="north"),
        Room("far", capacity=20, building="south"),
        Room("huge", capacity=500, building="north"),
        Room("near", capacity=25, building="north"),
    )
    campus = {"rooms": rooms, "buildings": (Building("north"), Building("south"))}

    assert proposal({lecture("A"): (MONDAY, 9, "hall")}, THE_HALL, 8, 8, **campus) == {
        "A 03-08": "03-08 09:00 near"
    }


def test_a_small_class_gives_up_the_only_large_room_so_that_no_time_changes():
    weekly = {lecture("A", size=80): (MONDAY, 9, "hall"), lecture("B", "emmy"): (MONDAY, 9, "aula")}
    rooms = (HALL, SMALL, Room("aula", capacity=90))

    assert proposal(weekly, THE_HALL, 8, 8, rooms=rooms) == {
        "A 03-08": "03-08 09:00 aula",
        "B 03-08": "03-08 09:00 small",
    }


def test_a_meeting_that_is_pinned_to_its_room_does_not_make_room():
    pinned = lecture("B", "emmy", pin=Pin(rooms=("aula",)))
    weekly = {lecture("A", size=80): (MONDAY, 9, "hall"), pinned: (MONDAY, 9, "aula")}
    rooms = (HALL, SMALL, Room("aula", capacity=90))

    assert proposal(weekly, THE_HALL, 8, 8, rooms=rooms) == {"A 03-08": "03-08 10:00 aula"}


def test_exams_that_share_a_room_and_an_invigilator_move_together():
    weekly = {lecture(code, size=15): (MONDAY, 9, "hall") for code in "AB"}

    assert proposal(weekly, THE_HALL, 8, 8, rules=(ShareRooms(), InvigilateOneRoom())) == {
        "A 03-08": "03-08 09:00 small",
        "B 03-08": "03-08 09:00 small",
    }


def test_a_meeting_outside_the_periods_keeps_its_own_time():
    evening = Meeting("extra", "A", march(13), 18 * 60 + 10, 20 * 60, ("hall",), ("ada",))

    assert proposal({lecture("A"): (MONDAY, 9, "hall")}, THE_HALL, 13, 13, extra=[evening]) == {
        "extra": "03-13 18:10 small"
    }


def test_a_required_room_is_kept_by_waiting_for_it():
    rules = (PreferredRooms(rooms=("hall",)),)

    assert proposal({lecture("A"): (MONDAY, 9, "hall")}, THE_HALL, 8, 9, rules=rules) == {
        "A 03-08": "03-10 09:00 hall"
    }


def test_a_room_that_is_too_far_from_the_next_lecture_is_not_used():
    weekly = {lecture("A"): (MONDAY, 9, "hall"), lecture("B"): (MONDAY, 10, "small")}
    weekly[lecture("C", "emmy")] = (MONDAY, 9, "small")
    north = [replace(room, building="north") for room in (HALL, SMALL)]
    campus = {
        "rooms": (*north, Room("far", capacity=30, building="south")),
        "buildings": (Building("north"), Building("south")),
        "routes": (Route("north", "south", 20),),
    }

    assert proposal(weekly, THE_HALL, 8, 8, **campus) == {"A 03-08": "03-08 09:00 far"}
    assert proposal(weekly, THE_HALL, 8, 8, rules=(TravelTime(),), **campus) == {
        "A 03-08": "03-08 11:00 small"
    }


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        (datetime(2027, 3, 1), "03-09 10:00 hall"),
        (datetime(2027, 3, 9, 10, 30), "03-09 11:00 hall"),
        (datetime(2027, 3, 9, 11, 0), "03-15 10:00 hall"),
    ],
)
def test_a_make_up_is_on_the_nearest_date_that_is_not_past(now, expected):
    weekly = {lecture("A"): (WEDNESDAY, 10, "hall")}

    assert proposal(weekly, ADA, 10, 12, now=now) == {"A 03-10": expected}


def test_of_two_equally_near_dates_the_later_is_taken():
    weekly = {lecture("A"): (WEDNESDAY, 10, "hall")}

    assert proposal(weekly, ADA, 10, 10, now=datetime(2027, 3, 1)) == {
        "A 03-10": "03-11 10:00 hall"
    }


def test_nothing_is_made_up_on_a_holiday():
    weekly = {lecture("A"): (MONDAY, 9, "hall")}

    assert proposal(weekly, ADA, 8, 8, holidays=(9, 10)) == {"A 03-08": "03-11 09:00 hall"}


@pytest.mark.parametrize(("last", "expected"), [(14, "03-15 10:00 hall"), (15, None)])
def test_what_finds_no_place_within_two_weeks_is_cancelled(last, expected):
    weekly = {lecture("A"): (MONDAY, 9, "hall"), lecture("B", "emmy"): (MONDAY, 9, "small")}

    assert proposal(weekly, ADA, 1, last, holidays=(8,))["A 03-01"] == expected


def test_a_make_up_avoids_the_other_meetings_of_its_groups_and_enrolled_students():
    weekly = {
        lecture("A", groups=("G",)): (MONDAY, 9, "hall"),
        lecture("B", "emmy", groups=("G",)): (TUESDAY, 9, "small"),
        lecture("C", "kurt"): (TUESDAY, 10, "small"),
    }
    students = (Student("sam", courses=("A", "C")),)

    assert proposal(weekly, ADA, 8, 8, students=students) == {"A 03-08": "03-09 11:00 hall"}


def test_busy_time_is_rounded_outwards_to_periods():
    short = Meeting("extra", "A", march(9), 9 * 60 + 50, 10 * 60 + 5, ("small",), ("ada",))

    assert proposal({lecture("A"): (MONDAY, 9, "hall")}, ADA, 8, 8, extra=[short]) == {
        "A 03-08": "03-09 11:00 hall"
    }


def test_weekly_unavailabilities_and_required_times_still_hold():
    tuesdays = Unavailability(Owner.PROFESSOR, "ada", frozenset((TUESDAY, p) for p in range(3)))
    records = {"unavailabilities": (tuesdays,), "rules": (PreferredTimes(periods=(0, 2)),)}

    assert proposal({lecture("A"): (MONDAY, 11, "hall")}, ADA, 8, 8, **records) == {
        "A 03-08": "03-10 11:00 hall"
    }


def test_a_limit_on_a_day_counts_the_meetings_that_stay():
    weekly = {lecture("A"): (MONDAY, 9, "hall"), lecture("B", length=2): (TUESDAY, 10, "hall")}

    assert proposal(weekly, ADA, 8, 8, rules=(MostPeriodsADay(periods=3),)) == {
        "A 03-08": "03-09 09:00 hall"
    }
    assert proposal(weekly, ADA, 8, 8, rules=(MostPeriodsADay(periods=2),)) == {
        "A 03-08": "03-10 09:00 hall"
    }


def test_two_make_ups_do_not_break_a_limit_on_a_day_together():
    weekly = {
        lecture("A"): (MONDAY, 9, "hall"),
        lecture("B"): (MONDAY, 10, "hall"),
        lecture("C"): (TUESDAY, 11, "hall"),
    }

    assert proposal(weekly, ADA, 8, 8, rules=(MostPeriodsADay(periods=2),)) == {
        "A 03-08": "03-09 09:00 hall",
        "B 03-08": "03-10 10:00 hall",
    }


@pytest.mark.parametrize("rule", [MostDaysAWeek(days=2), DaysOff(days=3)])
def test_a_limit_on_a_week_holds_for_each_calendar_week(rule):
    weekly = {lecture("A"): (FRIDAY, 9, "hall"), lecture("B"): (WEDNESDAY, 10, "hall")}

    # The next week has its two days already, so Monday the 15th would be a third.
    assert proposal(weekly, ADA, 12, 12) == {"A 03-12": "03-15 09:00 hall"}
    assert proposal(weekly, ADA, 12, 12, rules=(rule,)) == {"A 03-12": "03-17 09:00 hall"}


def test_meetings_that_must_be_on_different_days_stay_so():
    weekly = {
        lecture("A", course="X"): (MONDAY, 9, "hall"),
        lecture("B", course="X"): (TUESDAY, 10, "hall"),
    }

    assert proposal(weekly, ADA, 8, 8, rules=(DifferentDays(),)) == {"A 03-08": "03-10 09:00 hall"}


def test_wishes_choose_among_the_times_of_the_nearest_date():
    weekly = {lecture("A"): (MONDAY, 9, "hall"), lecture("B"): (TUESDAY, 11, "hall")}

    assert proposal(weekly, ADA, 8, 8, rules=(NoGaps(weight=1),)) == {"A 03-08": "03-09 10:00 hall"}


def test_an_absence_may_be_longer_than_the_days_that_a_problem_can_have():
    changes = proposal({lecture("A"): (MONDAY, 9, "hall")}, ADA, 1, 100, weeks=16)

    assert len(changes) == 15
    assert {key: new for key, new in changes.items() if new} == {
        "A 05-31": "06-09 09:00 hall",
        "A 06-07": "06-09 10:00 hall",
    }
