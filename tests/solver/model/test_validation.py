import pytest

from solver.model import (
    Course,
    Grid,
    Group,
    InputError,
    Owner,
    Period,
    Pin,
    Professor,
    Programme,
    Room,
    Route,
    Student,
    Unavailability,
    Weeks,
)
from solver.model.grid import even_periods
from tests.solver.rules.sample_week import MON, lecture_at, validation_error

LOOP = (Group("CS1", subgroups=("CS1a",)), Group("CS1a", subgroups=("CS1",)))


@pytest.mark.parametrize(
    ("records", "cause"),
    [
        ({"rooms": (Room("N1"), Room("N1"))}, "2 rooms have the code 'N1'."),
        ({"rooms": (Room("N1", capacity=-1),)}, "The capacity of room 'N1' must be a whole number"),
        ({"rooms": (Room("N1", building="West"),)}, "Room 'N1' names the building 'West', which"),
        ({"rooms": tuple(Room(str(n)) for n in range(1001))}, "1,001 rooms; at most 1,000"),
        ({"routes": (Route("North", "North", 5),)}, "must join two different buildings."),
        ({"professors": (Professor("Ada", seniority=0),)}, "from 1 to 10, not 0."),
        ({"groups": LOOP}, "is a subgroup of itself."),
        ({"students": (Student("Ann", courses=("Art",)),)}, "Student 'Ann' names the course 'Art'"),
        ({"programmes": (Programme("MSc", starts=(8,)),)}, "Each start of programme 'MSc' must"),
        ({"courses": (Course("Logic"),)}, "The lecture 'Algebra' names the course 'Algebra'"),
        (
            {"unavailabilities": (Unavailability(Owner.ROOM, "N1", frozenset({(5, 0)})),)},
            "is on day 5, period 0, but the days run from 0 to 4",
        ),
    ],
)
def test_faulty_records_are_refused_with_the_cause(records, cause):
    assert cause in validation_error(**records)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"length": 9}, "The length of lecture 'Algebra' must be a whole number from 1 to 8"),
        ({"professors": ("Alan",)}, "names the professor 'Alan', which does not exist."),
        ({"weeks": ()}, "has an empty list of weeks."),
        ({"weeks": (1, 15)}, "from 1 to 14, not 15."),
        ({"pin": Pin(period=8)}, "The pin of lecture 'Algebra' is on day 0, period 8"),
        ({"pin": Pin(rooms=("N1",))}, "names a room, but the lecture needs none."),
        ({"pin": Pin(parity=Weeks.ODD)}, "chooses weeks, but the lecture does not alternate."),
    ],
)
def test_a_faulty_lecture_is_refused_with_the_cause(fields, cause):
    assert cause in validation_error(week=[lecture_at("Algebra", MON, 8, **fields)])


@pytest.mark.parametrize(
    ("days", "periods", "cause"),
    [
        (0, even_periods(1), "The number of days must be at least 1."),
        (61, even_periods(1), "There are 61 days; at most 60 are supported."),
        (1, (Period(480, 540), Period(530, 600)), "08:50 starts before the one at 08:00 has ended"),
    ],
)
def test_a_faulty_grid_is_refused_with_the_cause(days, periods, cause):
    with pytest.raises(InputError, match=cause):
        Grid(tuple(map(str, range(days))), periods)


def test_the_largest_grid_is_accepted():
    grid = Grid(tuple(map(str, range(60))), even_periods(64))

    assert grid.when(59, 63) == "59 at 23:45"
