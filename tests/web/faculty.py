"""A problem with three lectures, for tests whose answers can be worked out on paper."""

from solver.model import (
    Course,
    Department,
    Grid,
    Group,
    Lecture,
    Problem,
    Professor,
    Room,
    Student,
)
from solver.model.grid import even_periods
from solver.rules import NoGaps

WEEK = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")


def small_faculty(**changes):
    records = {
        "name": "Autumn",
        "grid": Grid(WEEK, even_periods(4)),
        "departments": (Department("CS", "Computing"), Department("MA", "Mathematics")),
        "rooms": (Room("A1", "Hall", capacity=100), Room("B2", capacity=30, features=("lab",))),
        "professors": (
            Professor("ada", "Ada Byron", department="CS"),
            Professor("emmy", "Emmy Noether", department="MA"),
        ),
        "groups": (Group("CS1", size=25, department="CS"), Group("MA1", size=60, department="MA")),
        "students": (Student("s1", "Sam", groups=("CS1",)),),
        "courses": (
            Course("PROG", "Programming", department="CS"),
            Course("ALG", "Algebra", department="MA"),
        ),
        "lectures": (
            Lecture("PROG-1", course="PROG", professors=("ada",), groups=("CS1",)),
            Lecture("PROG-2", course="PROG", professors=("ada",), groups=("CS1",)),
            Lecture("ALG-1", course="ALG", professors=("emmy",), groups=("MA1", "CS1")),
        ),
        "rules": (NoGaps(weight=2),),
    }
    return Problem(**records | changes)
