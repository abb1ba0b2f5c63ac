"""Generates exam preparation schools, with the sizes (table 1) and rules C1 to C10 of Özcan's
paper.

The paper says that sections attend 45 to 48 meetings, which is more than its totals allow. Here
sections fill 45 to 48 of their 48 periods, and about a quarter of the meetings last two periods.
"""

from collections import defaultdict
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks.generators.common import (
    PlantedProblem,
    make_periods,
    random_unavailability,
    split_evenly,
)
from benchmarks.generators.school_weeks import (
    DAYS,
    HALF_DAY_PERIODS,
    PlannedCourse,
    Staff,
    plan_section,
)
from solver import model, rules
from solver.formats.default_grids import numbered_days
from solver.model import Lecture, Placement, Rule, Scope
from solver.rules.defaults import PROFESSORS


class SchoolSize(NamedTuple):
    meetings: int
    branches: int
    divisions: int
    grades: int
    courses: int
    teachers: int
    min_load: int
    max_load: int


SCHOOLS = {
    "fd1": SchoolSize(1107, 1, 3, 1, 374, 41, 5, 46),
    "fd2": SchoolSize(1128, 2, 4, 3, 322, 49, 6, 40),
    "fd3": SchoolSize(1131, 2, 4, 3, 322, 50, 8, 42),
    "fd4": SchoolSize(1163, 2, 3, 2, 342, 42, 6, 46),
    "fd5": SchoolSize(1166, 2, 3, 2, 342, 42, 8, 41),
    "fd6": SchoolSize(1187, 1, 4, 3, 290, 48, 3, 46),
}
SECTIONS = 30
SPECIAL_RULE_COUNT = 8  # How many rules each of C5, C7 and C8 gets. The paper says "a few".
UNAVAILABLE_SHARE = 0.3
GRID = model.Grid(
    numbered_days(DAYS),
    make_periods(8 * 60, HALF_DAY_PERIODS, 40) + make_periods(13 * 60, HALF_DAY_PERIODS, 40),
    weeks=1,
)


def preparation_school(name: str, seed: int) -> PlantedProblem:
    school, random = SCHOOLS[name], Random(f"{name} {seed}")
    staff, planned = _plan_courses(school, random)
    sections = [f"S{number}" for number in range(SECTIONS)]
    lectures, placements = [], {}
    for course, (section, teachers, meetings) in planned.items():
        # Sort by length, because an order by day would reveal the planted timetable.
        ordered = sorted(
            random.sample(meetings, len(meetings)), key=lambda meeting: -meeting.length
        )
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
            placements[lecture.code] = Placement(day, period)
    problem = model.Problem(
        name=f"Preparation school {name} (generated)",
        grid=GRID,
        departments=tuple(model.Department(f"D{number}") for number in range(school.divisions)),
        buildings=tuple(model.Building(f"B{number}") for number in range(school.branches)),
        professors=tuple(map(model.Professor, staff.busy)),
        groups=tuple(_build_groups(school, sections)),
        courses=tuple(map(model.Course, planned)),
        lectures=tuple(lectures),
        unavailabilities=tuple(  # C4
            random_unavailability(teacher, busy, GRID, UNAVAILABLE_SHARE, random)
            for teacher, busy in staff.busy.items()
        ),
        rules=(
            rules.DifferentDays(),  # C1. C2 and C3 always hold.
            *_preferred_day_rules(planned, random),  # C5
            rules.HalfDay(half="morning", scope=Scope(groups=tuple(sections[0::2]))),  # C6
            rules.HalfDay(half="afternoon", scope=Scope(groups=tuple(sections[1::2]))),
            *_same_time_rules(placements, random),  # C7
            rules.LongestWait(periods=1, scope=PROFESSORS, weight=1),  # C9
            rules.LeastPeriodsADay(periods=2, scope=PROFESSORS, weight=1),  # C10
            rules.MostPeriodsADay(periods=6, scope=PROFESSORS, weight=1),
        ),
    )
    return PlantedProblem(problem, model.Timetable(placements))


def _plan_courses(school: SchoolSize, random: Random) -> tuple[Staff, dict[str, PlannedCourse]]:
    sizes = zip(
        split_evenly(school.meetings, SECTIONS), split_evenly(school.courses, SECTIONS), strict=True
    )
    demands = [(meetings, courses, random.randint(45, 48)) for meetings, courses in sizes]
    hours = sum(demand[-1] for demand in demands)
    while True:
        staff = Staff(school.teachers, school.min_load, school.max_load, hours)
        planned: list[PlannedCourse] = []
        for section, demand in enumerate(demands):
            planned += plan_section(section, *demand, staff, random)
        for index in random.sample(range(len(planned)), len(planned)):  # C8
            if sum(len(course.teachers) > 1 for course in planned) < SPECIAL_RULE_COUNT:
                planned[index] = staff.add_co_teacher(planned[index], random)
        if len(planned) == school.courses and staff.all_reach_min_load():
            return staff, {f"C{number}": course for number, course in enumerate(planned)}


def _build_groups(school: SchoolSize, sections: list[str]) -> Iterator[model.Group]:
    for grade in range(school.grades):
        yield model.Group(f"G{grade}", subgroups=tuple(sections[grade :: school.grades]))
    for number, code in enumerate(sections):
        yield model.Group(code, size=20, department=f"D{number * school.divisions // SECTIONS}")


def _preferred_day_rules(planned: dict[str, PlannedCourse], random: Random) -> Iterator[Rule]:
    for course in random.sample(list(planned), SPECIAL_RULE_COUNT):
        days = {meeting.day for meeting in planned[course].meetings} | {random.randrange(DAYS)}
        yield rules.PreferredTimes(days=tuple(sorted(days)), scope=Scope(courses=(course,)))


def _same_time_rules(placements: dict[str, Placement], random: Random) -> Iterator[Rule]:
    codes_by_start = defaultdict(list)
    for code, placement in placements.items():
        codes_by_start[placement].append(code)
    for codes in random.sample(
        [codes for codes in codes_by_start.values() if len(codes) > 1], SPECIAL_RULE_COUNT
    ):
        yield rules.SameTime(scope=Scope(lectures=tuple(random.sample(codes, 2))))
