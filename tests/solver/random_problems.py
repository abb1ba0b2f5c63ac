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
from solver.rules import CATALOGUE, InvigilateEachRoom, SplitInOneBuilding, SplitRooms
from solver.rules.kinds.times import all_slots


def random_subset(random, population, maximum, minimum=0):
    population = list(population)
    return tuple(random.sample(population, min(len(population), random.randint(minimum, maximum))))


def codes(records):
    return [record.code for record in records]


def random_grid(random):
    # 24 and 64 periods are too many for the kernel's day cost tables, and 64 fills a bit mask.
    period_count = random.choice([4, 5, 6, 8, 8, 24, 64])
    step = 60 if period_count <= 8 else 15
    starts = [
        (9 if period_count <= 8 else 6) * 60 + step * number for number in range(period_count)
    ]
    periods = tuple(Period(start, start + step - random.choice([0, 0, 10])) for start in starts)
    days = ("Monday", "Tuesday", "Wednesday", "Thursday")[: random.randint(2, 4)]
    slots = [(day, period) for day in range(len(days)) for period in range(period_count)]
    grid = Grid(days, periods, random.randint(4, 7), frozenset(random_subset(random, slots, 2)))
    if random.random() < 0.4:
        pauses = [
            index for index in range(period_count - 1) if periods[index].end < starts[index + 1]
        ]
        grid = replace(grid, long_pauses=frozenset(random_subset(random, pauses, 2, minimum=1)))
    if random.random() < 0.5:
        later_days = random.sample(range(1, 7), len(days) - 1)
        grid = replace(grid, day_offsets=(0, *sorted(later_days)))
    return grid, slots


def random_lecture(random, number, problem, simple):
    grid, needs_room = problem.grid, random.random() < 0.85
    listed_weeks = random_subset(random, range(1, grid.weeks + 1), 3, minimum=1)
    weeks = (
        Weeks.EVERY if simple else random.choice([Weeks.EVERY, Weeks.EVERY, *Weeks, listed_weeks])
    )
    pin = Pin(
        day=random.choice([None, 0]),
        period=random.choice([None, 1]),
        rooms=random_subset(random, codes(problem.rooms), 1) if needs_room else (),
        parity=Weeks.EVEN if weeks is Weeks.ALTERNATING else None,
    )
    return Lecture(
        f"L{number}",
        course=random.choice(problem.courses).code,
        length=1 if simple else random.choice([1, 1, 2, len(grid.periods) // 2]),
        professors=random_subset(random, codes(problem.professors), 2),
        groups=random_subset(random, codes(problem.groups), 2),
        size=random.choice([None, 5, 10, 25, 55]),
        tags=random_subset(random, ["lab"], 1),
        needs_room=needs_room,
        features=("screen",) * (random.random() < 0.2),
        building=random.choice(codes(problem.buildings)) if random.random() < 0.2 else None,
        weeks=weeks,
        pin=pin if random.random() < 0.1 else None,
    )


def random_institution(random):
    grid, slots = random_grid(random)
    courses = tuple(
        Course(
            f"C{index}", programme=random.choice([None, None, "P"]), department=random.choice("XY")
        )
        for index in range(6)
    )
    problem = Problem(
        grid=grid,
        departments=(Department("X"), Department("Y")),
        programmes=(Programme("P", starts=tuple(range(0, len(grid.periods), 2))),),
        buildings=(Building("North"), Building("South"), Building("East")),
        routes=(Route("North", "South", random.choice([5, 30, 100])),),
        rooms=tuple(
            Room(
                f"R{index}",
                capacity=random.choice([20, 30, 40, 70]),
                features=random_subset(random, ["screen"], 1),
                building=random.choice(["North", "South", "East", None]),
            )
            for index in range(random.randint(2, 5))
        ),
        professors=tuple(
            Professor(f"T{index}", seniority=random.randint(1, 3), department="X")
            for index in range(5)
        ),
        groups=(
            Group("Year", subgroups=("A", "B", "C"), department="Y"),
            Group("French", subgroups=("B", "D")),
            *(Group(code, size=random.randint(3, 9)) for code in "ABCDE"),
        ),
        students=tuple(
            Student(
                f"S{index}",
                groups=random_subset(random, "AE", 1),
                courses=random_subset(random, codes(courses), 2),
            )
            for index in range(random.choice([0, 4]))
        ),
        courses=courses,
    )
    # The kernel has faster code for problems whose lectures all last one period, every week.
    simple = random.random() < 0.35
    lectures = [
        random_lecture(random, index, problem, simple) for index in range(random.randint(6, 14))
    ]
    lectures += [
        replace(lecture, code=f"{lecture.code}b") for lecture in random_subset(random, lectures, 4)
    ]
    lectures[0] = replace(lectures[0], tags=("lab",))
    problem = replace(problem, lectures=tuple(lectures))
    unavailabilities = [
        random_unavailability(random, problem, owner, slots)
        for owner in random.choices(list(Owner), k=8)
    ]
    return replace(problem, unavailabilities=tuple(unavailabilities))


def random_unavailability(random, problem, owner, slots):
    listed_weeks = random_subset(random, range(1, problem.grid.weeks + 1), 2, minimum=1)
    weeks = random.choice([Weeks.EVERY, Weeks.EVERY, Weeks.ODD, Weeks.EVEN, listed_weeks])
    return Unavailability(
        owner,
        random.choice(getattr(problem, f"{owner}s")).code,
        frozenset(random_subset(random, slots, 5 if weeks is Weeks.EVERY else len(slots) // 2)),
        random.choice([None, 3]),
        weeks,
    )


def random_scope(random, problem):
    record_types = ["departments", "professors", "groups", "students", "courses", "lectures"]
    named = {
        record_type: random_subset(random, codes(getattr(problem, record_type)), 3)
        for record_type in random_subset(random, record_types, 2)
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
        return random_subset(random, slots, len(slots), minimum=len(slots) // 2)
    if parameter.kind is ParameterKind.TAGS:
        return ("lab",)
    if parameter.kind is ParameterKind.TEXT:
        return "Ask the caretaker"
    return random_subset(random, codes(getattr(problem, parameter.kind)), 2)


def with_rule(random, problem, rule_class):
    """Add a random rule of the given class, drawing again until the problem accepts it."""
    for _ in range(200):
        values = {
            name: random_value(random, problem, parameter)
            for name, parameter in rule_class.parameters().items()
        }
        rule = rule_class(
            weight=random.choice([None, 1, 2, 7]),
            scope=random_scope(random, problem) if random.random() < 0.5 else Scope(),
            exceptions=random_scope(random, problem) if random.random() < 0.15 else Scope(),
            **values,
        )
        try:
            return replace(problem, rules=(*problem.rules, rule))
        except InputError:
            continue
    raise AssertionError(f"No valid {rule_class.key} rule could be drawn")


def random_problem(seed, *rule_classes, others=5):
    random = Random(seed)
    problem = random_institution(random)
    if {InvigilateEachRoom, SplitInOneBuilding}.intersection(rule_classes):
        problem = replace(problem, rules=(SplitRooms(),))  # Only a split exam can break these.
    for rule_class in dict.fromkeys(
        [*rule_classes, *random_subset(random, CATALOGUE.values(), others)]
    ):
        problem = with_rule(random, problem, rule_class)
    return problem
