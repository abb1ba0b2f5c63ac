"""A small week for the rules to judge: Monday to Friday, eight hours from 08:00."""

from dataclasses import replace

import pytest

from solver.model import (
    Building,
    Course,
    Department,
    Grid,
    Group,
    InputError,
    Lecture,
    Placement,
    Problem,
    Professor,
    Room,
    Timetable,
)
from solver.model.grid import even_periods
from solver.rules import check

MON, TUE, WED, THU, FRI = range(5)
GRID = Grid(("Monday", "Tuesday", "Wednesday", "Thursday", "Friday"), even_periods(8))
RECORDS = {
    "grid": GRID,
    "departments": (Department("CS"), Department("MA")),
    "buildings": (Building("North"), Building("South")),
    "rooms": (
        Room("N1", capacity=30, building="North", features=("projector",)),
        Room("N2", capacity=30, building="North"),
        Room("S1", capacity=100, building="South", features=("projector", "sink")),
    ),
    "professors": (
        Professor("Ada", department="CS"),
        Professor("Emmy", department="MA", seniority=3),
    ),
    "groups": (Group("CS1", size=20, department="CS"), Group("MA1", size=10, department="MA")),
}


def held(code, day, hour, room="", parity=None, **fields):
    """A lecture for CS1 and its place. "Algebra-2" belongs to Algebra; "N1+N2" is two rooms."""
    rooms = tuple(room.split("+")) if room else ()
    defaults = {"course": code.split("-")[0], "groups": ("CS1",), "needs_room": bool(rooms)}
    return Lecture(code, **defaults | fields), Placement(day, hour - 8, rooms, parity)


def taught(professor, code, day, hour, room="", **fields):
    return held(code, day, hour, room, **{"professors": (professor,), "groups": ()} | fields)


def monday(*hours, **fields):
    return [held(f"At{hour}", MON, hour, **fields) for hour in hours]


def problem_of(week, *rules, **records):
    courses = tuple(map(Course, dict.fromkeys(lecture.course for lecture, _ in week)))
    lectures = tuple(lecture for lecture, _ in week)
    return Problem(**RECORDS | {"courses": courses} | records, lectures=lectures, rules=rules)


def timetable_of(week):
    return Timetable((lecture.code, place) for lecture, place in week)


def report_on(week, *rules, **records):
    return check(problem_of(week, *rules, **records), timetable_of(week))


def faults(week, *rules, **records):
    """Every violation's sentence, with its extent.

    The week is judged again with its lectures entered in reverse order, which must not matter.
    """
    report, mirrored = (report_on(one, *rules, **records) for one in (week, week[::-1]))
    assert sorted((sorted(one.lectures), one.extent) for one in report.violations) == sorted(
        (sorted(one.lectures), one.extent) for one in mirrored.violations
    )
    found = {one.sentence: one.extent for one in report.violations}
    assert len(found) == len(report.violations), "Two violations read the same."
    return found


def refusal(*rules, week=None, **records):
    with pytest.raises(InputError) as caught:
        problem_of(week or [held("Algebra", MON, 8)], *rules, **records)
    return str(caught.value)


def with_breaks(*hours):
    return replace(GRID, breaks=frozenset((MON, hour - 8) for hour in hours))
