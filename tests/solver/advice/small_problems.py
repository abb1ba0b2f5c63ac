"""Builders for problems that are small enough to work out on paper."""

from itertools import product

from solver.model import (
    Course,
    Grid,
    Group,
    Lecture,
    Owner,
    Problem,
    Professor,
    Room,
    Unavailability,
    Weeks,
)
from solver.model.grid import even_periods

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")
HALL = Room("Hall", capacity=100)
ANNEX = Room("Annex", capacity=50)


def lecture(code, professor=None, group=None, **details):
    """Make a lecture whose course is its code up to the hyphen: Algebra for "Algebra-2"."""
    return Lecture(
        code,
        course=code.split("-")[0],
        professors=(professor,) if professor else (),
        groups=(group,) if group else (),
        **details,
    )


def make_problem(*lectures, days=1, periods=4, rooms=(HALL, ANNEX), **fields):
    """Make a problem, with the courses, professors and groups that the lectures name."""
    return Problem(
        grid=Grid(DAYS[:days], even_periods(periods)),
        rooms=rooms,
        lectures=lectures,
        courses=tuple(map(Course, sorted({lecture.course for lecture in lectures}))),
        professors=tuple(
            map(Professor, sorted({code for lecture in lectures for code in lecture.professors}))
        ),
        groups=tuple(map(Group, sorted({code for lecture in lectures for code in lecture.groups}))),
        **fields,
    )


def unavailable(
    code, periods, days=(0,), owner=Owner.PROFESSOR, weight=None, weeks=Weeks.EVERY, busy_with=""
):
    slots = frozenset(product(days, periods))
    return Unavailability(owner, code, slots, weight, weeks, busy_with=busy_with)
