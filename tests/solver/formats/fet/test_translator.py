"""Tests of translating FET's constraints into rules."""

import pytest

from solver import rules
from solver.model import Owner, Role, Scope, Unavailability
from tests.solver.formats.fet_files import activity, constraint, import_college, lock, slot_elements

ADA, GROUP = Scope(professors=("Ada",)), Scope(groups=("A",))
STAFF, STUDENTS = Scope(role=Role.PROFESSORS), Scope(role=Role.STUDENTS)
PAIR_FIELDS = {"Activity_Id": [2, 1]}
PAIR = Scope(lectures=("2", "1"))
MONDAY_SLOT = slot_elements(
    "Preferred_Time_Slot", ("Luni", "II"), day="Preferred_Day", hour="Preferred_Hour"
)


def translated_rules(*constraints, **parts):
    return list(import_college(*constraints, **parts).problem.rules)


def lecture_scope(*codes):
    return Scope(lectures=codes)


@pytest.mark.parametrize(
    ("kind", "fields", "expected"),
    [
        (
            "TeacherMaxGapsPerDay",
            {"Teacher": "Ada", "Max_Gaps": 2},
            [rules.NoGaps(periods=2, scope=ADA)],
        ),
        ("TeachersMaxGapsPerWeek", {"Max_Gaps": 2}, [rules.MostGapsAWeek(periods=2, scope=STAFF)]),
        (
            "StudentsSetMaxGapsPerWeek",
            {"Students": "A", "Max_Gaps": 0},
            [rules.NoGaps(scope=GROUP)],
        ),
        (
            "StudentsMinHoursDaily",
            {"Minimum_Hours_Daily": 2, "Allow_Empty_Days": "false"},
            [rules.LeastPeriodsADay(scope=STUDENTS), rules.LeastDaysAWeek(days=3, scope=STUDENTS)],
        ),
        (
            "StudentsEarlyMaxBeginningsAtSecondHour",
            {"Max_Beginnings_At_Second_Hour": 2},
            [rules.EarlyStart(periods=1, scope=STUDENTS), rules.MostLateStarts(scope=STUDENTS)],
        ),
        (
            "TeacherActivityTagMaxHoursDaily",
            {"Teacher_Name": "Ada", "Activity_Tag_Name": "lab", "Maximum_Hours_Daily": 2},
            [rules.MostPeriodsADay(periods=2, scope=Scope(professors=("Ada",), tags=("lab",)))],
        ),
        (
            "StudentsActivityTagMaxHoursDaily",
            {"Activity_Tag": "unused", "Maximum_Hours_Daily": 2},
            [],
        ),
        (
            "TeachersIntervalMaxDaysPerWeek",
            {"Interval_Start_Hour": "III", "Interval_End_Hour": "", "Max_Days_Per_Week": 1},
            [rules.MostDaysAtTimes(days=1, within=(2, 3), scope=STAFF)],
        ),
        (
            "TeachersMaxSpanPerDay",
            {"Max_Span": 3, "Allow_One_Day_Exception_of_Plus_One": "true"},
            [rules.LongestDay(periods=3, overtime=1, scope=STAFF)],
        ),
        (
            "StudentsMaxBuildingChangesPerWeek",
            {"Max_Building_Changes_Per_Week": 3},
            [rules.MostBuildingChanges(changes=3, within="week", scope=STUDENTS)],
        ),
        (
            "MinGapsBetweenActivities",
            PAIR_FIELDS | {"MinGaps": 2},
            [rules.KeptApart(periods=2, scope=PAIR)],
        ),
        (
            "TwoActivitiesConsecutive",
            {"Second_Activity_Id": 1, "First_Activity_Id": 2},
            [rules.InOneBlock(order="as named", scope=PAIR)],
        ),
        (
            "ActivitiesEndStudentsDay",
            {"Subject_Name": "Optics", "Teacher_Name": ""},
            [rules.EndsTheDay(scope=Scope(courses=("Optics",)))],
        ),
    ],
)
def test_a_constraint_becomes_general_rules(kind, fields, expected):
    assert translated_rules(constraint(kind, **fields)) == expected


@pytest.mark.parametrize(("percent", "weight"), [(0, 0), (1, 1), (90, 10), (99.9, 30), (100, None)])
def test_percentages_become_logarithmic_weights(percent, weight):
    assert (
        translated_rules(constraint("TeachersMaxGapsPerDay", weight=percent, Max_Gaps=0))[0].weight
        == weight
    )


def test_min_days_as_a_wish_also_gives_a_required_rule():
    def days_apart(consecutive):
        fields = {"Activity_Id": [1, 2, 3], "MinDays": 1, "Consecutive_If_Same_Day": consecutive}
        return translated_rules(constraint("MinDaysBetweenActivities", weight=0, **fields))

    scope = lecture_scope("1", "2", "3")
    wish = rules.DifferentDays(weight=0, scope=scope)

    assert days_apart("true") == [wish, rules.AdjacentOnADay(scope=scope)]
    assert days_apart("false") == [wish, rules.MostMeetingsADay(meetings=2, scope=scope)]


def test_one_rule_names_all_the_teachers_who_have_it():
    def most_days(teacher, days):
        return constraint("TeacherMaxDaysPerWeek", Teacher_Name=teacher, Max_Days_Per_Week=days)

    assert translated_rules(most_days("Ada", 2), most_days("ada ", 1), most_days("Emmy", 2)) == [
        rules.MostDaysAWeek(days=2, scope=Scope(professors=("Ada", "Emmy"))),
        rules.MostDaysAWeek(days=1, scope=Scope(professors=("ada ",))),
    ]


@pytest.mark.parametrize(
    ("kind", "fields", "scope"),
    [
        ("Activities", {"Students_Name": "B1", "Subject_Name": ""}, Scope(groups=("B1",))),
        ("Activities", {"Students_Name": "B1", "Teacher_Name": "Emmy"}, lecture_scope("4")),
        ("Activities", {"Duration": 2}, lecture_scope("3")),
        ("Subactivities", {"Component_Number": 2}, lecture_scope("2")),
    ],
)
def test_a_description_of_activities_becomes_a_scope(kind, fields, scope):
    assert translated_rules(constraint(f"{kind}PreferredTimeSlots", *MONDAY_SLOT, **fields)) == [
        rules.WithinTimes(times=((0, 1),), scope=scope)
    ]


def test_a_preferred_start_becomes_a_wish_and_not_a_pin():
    problem = import_college(lock(1, "Joi", "II", weight=90)).problem

    assert problem.lectures[0].pin is None
    assert problem.rules == (
        rules.StartingTimes(times=((2, 1),), scope=lecture_scope("1"), weight=10),
    )


def test_breaks_and_unavailable_times():
    problem = import_college(
        constraint("BreakTimes", *slot_elements("Break_Time", ("Luni", "II"))),
        constraint(
            "StudentsSetNotAvailableTimes",
            *slot_elements("Not_Available_Time", ("Joi", "I")),
            Students="A",
        ),
    ).problem

    assert problem.grid.breaks == {(0, 1)}
    assert problem.unavailabilities == (Unavailability(Owner.GROUP, "A", frozenset({(2, 0)})),)


def test_a_home_room_needs_a_single_teacher_and_no_preferred_room():
    problem = import_college(
        constraint("TeacherHomeRoom", Teacher="Ada", Room="Lab"),
        constraint("ActivityPreferredRoom", Activity_Id=2, Room="Hall"),
    ).problem

    assert [lecture.needs_room for lecture in problem.lectures] == [True, True, False, False]
    assert set(problem.rules) == {
        rules.PreferredRooms(rooms=("Lab",), scope=lecture_scope("1")),
        rules.PreferredRooms(rooms=("Hall",), scope=lecture_scope("2")),
    }


def test_a_room_that_is_only_a_wish_is_optional():
    wish = constraint("ActivityPreferredRoom", weight=90, Activity_Id=1, Room="Hall")

    assert translated_rules(wish, activities=[activity(1, "Optics", "Ada", "A")]) == [
        rules.PreferredRooms(rooms=("Hall",), scope=lecture_scope("1"), weight=10),
        rules.PreferredRooms(rooms=("Hall",), scope=lecture_scope("1")),
        rules.RoomOptional(scope=lecture_scope("1"), weight=11),
    ]
