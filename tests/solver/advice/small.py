"""Problems small enough to work out on paper."""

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
)
from solver.model.grid import even_periods

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")
HALL = Room("Hall", capacity=100)
ANNEX = Room("Annex", capacity=50)


def lecture(code, professor=None, group=None, **details):
    """ "Algebra-2" is a lecture of the course Algebra."""
    return Lecture(
        code,
        course=code.split("-")[0],
        professors=(professor,) if professor else (),
        groups=(group,) if group else (),
        **details,
    )


def faculty(*lectures, days=1, periods=4, rooms=(HALL, ANNEX), **rest):
    """Makes up the courses, professors and groups that the lectures name."""
    return Problem(
        grid=Grid(DAYS[:days], even_periods(periods)),
        rooms=rooms,
        lectures=lectures,
        courses=tuple(map(Course, sorted({one.course for one in lectures}))),
        professors=tuple(map(Professor, sorted({p for one in lectures for p in one.professors}))),
        groups=tuple(map(Group, sorted({g for one in lectures for g in one.groups}))),
        **rest,
    )


def away(code, periods, days=(0,), owner=Owner.PROFESSOR, weight=None):
    return Unavailability(owner, code, frozenset(product(days, periods)), weight)
