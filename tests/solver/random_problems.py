"""Seeded random problems that use every feature of the model and any rule of the catalogue."""

from dataclasses import replace
from random import Random

from solver.model import (
    Building,
    Course,
    Department,
    Grid,
    Group,
    InputError,
    Lecture,
    Owner,
    ParameterKind,
    Period,
    Pin,
    Problem,
    Professor,
    Programme,
    Role,
    Room,
    Route,
    Scope,
    Student,
    Unavailability,
    Weeks,
)
from solver.rules import CATALOGUE
from solver.rules.kinds.times import all_slots


def some(random, things, most, least=0):
    things = list(things)
    return tuple(random.sample(things, min(len(things), random.randint(least, most))))


def codes(records):
    return [record.code for record in records]


def random_grid(random):
    # 24 and 64 periods are too many for a table of days, and 64 fills the whole word.
    count = random.choice([4, 5, 6, 8, 8, 24, 64])
    step = 60 if count <= 8 else 15
    starts = [(9 if count <= 8 else 6) * 60 + step * number for number in range(count)]
    periods = tuple(Period(start, start + step - random.choice([0, 0, 10])) for start in starts)
    days = ("Monday", "Tuesday", "Wednesday", "Thursday")[: random.randint(2, 4)]
    slots = [(day, period) for day in range(len(days)) for period in range(count)]
    return Grid(days, periods, random.randint(4, 7), frozenset(some(random, slots, 2))), slots


def random_lecture(random, number, problem, plain):
    grid, needs_room = problem.grid, random.random() < 0.85
    listed = some(random, range(1, grid.weeks + 1), 3, least=1)
    weeks = Weeks.EVERY if plain else random.choice([Weeks.EVERY, Weeks.EVERY, *Weeks, listed])
    pin = Pin(
        day=random.choice([None, 0]),
        period=random.choice([None, 1]),
        rooms=some(random, codes(problem.rooms), 1) if needs_room else (),
        parity=Weeks.EVEN if weeks is Weeks.ALTERNATING else None,
    )
    return Lecture(
        f"L{number}",
        course=random.choice(problem.courses).code,
        length=1 if plain else random.choice([1, 1, 2, len(grid.periods) // 2]),
        professors=some(random, codes(problem.professors), 2),
        groups=some(random, codes(problem.groups), 2),
        size=random.choice([None, 5, 10, 25, 55]),
        tags=some(random, ["lab"], 1),
        needs_room=needs_room,
        features=("screen",) * (random.random() < 0.2),
        building=random.choice(codes(problem.buildings)) if random.random() < 0.2 else None,
        weeks=weeks,
        pin=pin if random.random() < 0.1 else None,
    )


def random_institution(random):
    grid, slots = random_grid(random)
    courses = tuple(
        Course(f"C{n}", programme=random.choice([None, None, "P"]), department=random.choice("XY"))
        for n in range(6)
    )
    problem = Problem(
        grid=grid,
        departments=(Department("X"), Department("Y")),
        programmes=(Programme("P", starts=tuple(range(0, len(grid.periods), 2))),),
        buildings=(Building("North"), Building("South"), Building("East")),
        routes=(Route("North", "South", random.choice([5, 30, 100])),),
        rooms=tuple(
            Room(
                f"R{n}",
                capacity=random.choice([20, 30, 40, 70]),
                features=some(random, ["screen"], 1),
                building=random.choice(["North", "South", "East", None]),
            )
            for n in range(random.randint(2, 5))
        ),
        professors=tuple(
            Professor(f"T{n}", seniority=random.randint(1, 3), department="X") for n in range(5)
        ),
        groups=(
            Group("Year", subgroups=("A", "B", "C"), department="Y"),
            Group("French", subgroups=("B", "D")),
            *(Group(code, size=random.randint(3, 9)) for code in "ABCDE"),
        ),
        students=tuple(
            Student(f"S{n}", groups=some(random, "AE", 1), courses=some(random, codes(courses), 2))
            for n in range(random.choice([0, 4]))
        ),
        courses=courses,
    )
    plain = random.random() < 0.35  # The kernel has quicker paths for these.
    lectures = [random_lecture(random, n, problem, plain) for n in range(random.randint(6, 14))]
    lectures += [replace(one, code=f"{one.code}b") for one in some(random, lectures, 4)]
    lectures[0] = replace(lectures[0], tags=("lab",))
    unavailabilities = [
        Unavailability(
            owner,
            random.choice(getattr(problem, f"{owner}s")).code,
            frozenset(some(random, slots, 5)),
            random.choice([None, 3]),
        )
        for owner in random.choices(list(Owner), k=5)
    ]
    return replace(problem, lectures=tuple(lectures), unavailabilities=tuple(unavailabilities))


def random_scope(random, problem):
    kinds = ["departments", "professors", "groups", "students", "courses", "lectures"]
    named = {
        kind: some(random, codes(getattr(problem, kind)), 3) for kind in some(random, kinds, 2)
    }
    return Scope(
        role=random.choice([None, None, *Role]), tags=("lab",) * (random.random() < 0.1), **named
    )


def random_value(random, problem, parameter):
    if parameter.kind is ParameterKind.NUMBER:
        return min(parameter.most, parameter.least + random.choice([0, 0, 1, 1, 2, 3, 20]))
    if parameter.kind is ParameterKind.CHOICE:
        return random.choice(parameter.choices)
    if parameter.kind in (ParameterKind.DAYS, ParameterKind.PERIODS):
        count = len(getattr(problem.grid, parameter.kind))
        first = random.randrange(count)
        return tuple(range(first, min(count, first + random.randint(0, 3))))
    if parameter.kind is ParameterKind.TIMES:
        slots = sorted(all_slots(problem))
        return some(random, slots, len(slots), least=len(slots) // 2)
    if parameter.kind is ParameterKind.TAGS:
        return ("lab",)
    if parameter.kind is ParameterKind.TEXT:
        return "Ask the caretaker"
    return some(random, codes(getattr(problem, parameter.kind)), 2)


def with_rule(random, problem, kind):
    """Add a rule of this kind, drawing until the problem accepts one."""
    for _ in range(200):
        values = {name: random_value(random, problem, p) for name, p in kind.parameters().items()}
        rule = kind(
            weight=random.choice([None, 1, 2, 7]),
            scope=random_scope(random, problem) if random.random() < 0.5 else Scope(),
            exceptions=random_scope(random, problem) if random.random() < 0.15 else Scope(),
            **values,
        )
        try:
            return replace(problem, rules=(*problem.rules, rule))
        except InputError:
            continue
    raise AssertionError(f"No valid {kind.key} rule could be drawn")


def random_problem(seed, *kinds, others=5):
    random = Random(seed)
    problem = random_institution(random)
    for kind in dict.fromkeys([*kinds, *some(random, CATALOGUE.values(), others)]):
        problem = with_rule(random, problem, kind)
    return problem
