"""Exam preparation schools of the sizes in table 1 of Özcan's paper, with its rules C1 to C10.

The paper's sections attend 45 to 48 meetings, more than its totals allow. The reading taken is
that they fill 45 to 48 of their 48 periods, with about a quarter of the meetings lasting two.
"""

from collections import defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks.generators.planting import Planted, absence, periods, shares
from benchmarks.generators.school_weeks import DAYS, HALF_DAY, Staff, Teaching, plan_section
from solver import model, rules
from solver.formats.grids import numbered_days
from solver.model import Lecture, Placement, Rule, Scope
from solver.rules.defaults import PROFESSORS


class School(NamedTuple):
    meetings: int
    branches: int
    divisions: int
    grades: int
    courses: int
    teachers: int
    least_load: int
    most_load: int


SCHOOLS = {
    "fd1": School(1107, 1, 3, 1, 374, 41, 5, 46),
    "fd2": School(1128, 2, 4, 3, 322, 49, 6, 40),
    "fd3": School(1131, 2, 4, 3, 322, 50, 8, 42),
    "fd4": School(1163, 2, 3, 2, 342, 42, 6, 46),
    "fd5": School(1166, 2, 3, 2, 342, 42, 8, 41),
    "fd6": School(1187, 1, 4, 3, 290, 48, 3, 46),
}
SECTIONS = 30
FEW = 8  # "A few" each of C5, C7 and C8.
ABSENT = 0.3
GRID = model.Grid(
    numbered_days(DAYS), periods(8 * 60, HALF_DAY, 40) + periods(13 * 60, HALF_DAY, 40), weeks=1
)


def preparation_school(name: str, seed: int) -> Planted:
    school, random = SCHOOLS[name], Random(f"{name} {seed}")
    staff, teaching = _plan(school, random)
    sections = [f"S{n}" for n in range(SECTIONS)]
    lectures, places = [], {}
    for course, (section, teachers, meetings) in teaching.items():
        # Longest first, since the order of the days would give the planted timetable away.
        ordered = sorted(random.sample(meetings, len(meetings)), key=lambda one: -one.length)
        for number, (day, period, length) in enumerate(ordered, 1):
            lecture = Lecture(
                f"{course}-{number}",
                course=course,
                length=length,
                professors=teachers,
                groups=(sections[section],),
                needs_room=False,
                building=f"B{section // 2 % school.branches}",
            )
            lectures.append(lecture)
            places[lecture.code] = Placement(day, period)
    problem = model.Problem(
        name=f"Preparation school {name} (generated)",
        grid=GRID,
        departments=tuple(model.Department(f"D{n}") for n in range(school.divisions)),
        buildings=tuple(model.Building(f"B{n}") for n in range(school.branches)),
        professors=tuple(map(model.Professor, staff.busy)),
        groups=tuple(_groups(school, sections)),
        courses=tuple(map(model.Course, teaching)),
        lectures=tuple(lectures),
        unavailabilities=tuple(  # C4
            absence(teacher, busy, GRID, ABSENT, random) for teacher, busy in staff.busy.items()
        ),
        rules=(
            rules.DifferentDays(),  # C1. C2 and C3 always hold.
            *_preferred_days(teaching, random),  # C5
            rules.HalfDay(half="morning", scope=Scope(groups=tuple(sections[0::2]))),  # C6
            rules.HalfDay(half="afternoon", scope=Scope(groups=tuple(sections[1::2]))),
            *_simultaneous(places, random),  # C7
            rules.LongestWait(periods=1, scope=PROFESSORS, weight=1),  # C9
            rules.LeastPeriodsADay(periods=2, scope=PROFESSORS, weight=1),  # C10
            rules.MostPeriodsADay(periods=6, scope=PROFESSORS, weight=1),
        ),
    )
    return Planted(problem, model.Timetable(places))


def _plan(school: School, random: Random) -> tuple[Staff, dict[str, Teaching]]:
    sizes = zip(shares(school.meetings, SECTIONS), shares(school.courses, SECTIONS), strict=True)
    demands = [(meetings, courses, random.randint(45, 48)) for meetings, courses in sizes]
    hours = sum(demand[-1] for demand in demands)
    while True:
        staff = Staff(school.teachers, school.least_load, school.most_load, hours)
        teaching: list[Teaching] = []
        for section, demand in enumerate(demands):
            teaching += plan_section(section, *demand, staff, random)
        for position in random.sample(range(len(teaching)), len(teaching)):  # C8
            if sum(len(one.teachers) > 1 for one in teaching) < FEW:
                teaching[position] = staff.with_helper(teaching[position], random)
        if len(teaching) == school.courses and staff.all_employed():
            return staff, {f"C{n}": course for n, course in enumerate(teaching)}


def _groups(school: School, sections: list[str]) -> Iterator[model.Group]:
    for grade in range(school.grades):
        yield model.Group(f"G{grade}", subgroups=tuple(sections[grade :: school.grades]))
    for number, code in enumerate(sections):
        yield model.Group(code, size=20, department=f"D{number * school.divisions // SECTIONS}")


def _preferred_days(teaching: dict[str, Teaching], random: Random) -> Iterator[Rule]:
    for course in random.sample(list(teaching), FEW):
        days = {meeting.day for meeting in teaching[course].meetings} | {random.randrange(DAYS)}
        yield rules.PreferredTimes(days=tuple(sorted(days)), scope=Scope(courses=(course,)))


def _simultaneous(places: dict[str, Placement], random: Random) -> Iterator[Rule]:
    starting = defaultdict(list)
    for code, place in places.items():
        starting[place].append(code)
    for codes in random.sample([one for one in starting.values() if len(one) > 1], FEW):
        yield rules.SameTime(scope=Scope(lectures=tuple(random.sample(codes, 2))))
