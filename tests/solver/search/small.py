"""Problems small enough to work out on paper."""

from solver.model import Course, Grid, Group, Lecture, Problem, Professor, Room
from solver.model.grid import even_periods
from solver.search import Settings, solve

DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")


def lecture(code, professor=None, group=None, **fields):
    """ "Algebra-2" belongs to the course Algebra."""
    return Lecture(
        code,
        course=code.split("-")[0],
        professors=(professor,) if professor else (),
        groups=(group,) if group else (),
        **fields,
    )


def problem(*lectures, days=1, periods=4, rooms=(30,), **records):
    """Rooms R1, R2, ... of the given capacities, and whatever else the lectures name."""
    return Problem(
        grid=Grid(DAYS[:days], even_periods(periods)),
        rooms=tuple(Room(f"R{index}", capacity=seats) for index, seats in enumerate(rooms, 1)),
        professors=tuple(
            map(Professor, sorted({code for record in lectures for code in record.professors}))
        ),
        groups=tuple(map(Group, sorted({code for record in lectures for code in record.groups}))),
        courses=tuple(map(Course, sorted({record.course for record in lectures}))),
        lectures=lectures,
        **records,
    )


def solved(problem, previous=None, initial=None, iterations=20_000, **settings):
    settings = Settings(iterations=iterations, **settings)
    return solve(problem, settings, previous=previous, initial=initial)
