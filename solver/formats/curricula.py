"""Curriculum-based timetabling: ITC-2007's .ctt, and the extended .ectt."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver import model, rules
from solver.formats.ctt_layout import Sections
from solver.formats.grids import plain_week
from solver.formats.text_files import Row, Source, located
from solver.model import Grid, InputError, Placement, Problem, Rule, Scope, Timetable
from solver.model.limits import LIMITS, MOST_SEATS, check_count
from solver.rules.defaults import STUDENTS

FORMULATIONS = ("UD2", "UD5")
_COURSE_COLUMNS = ("course", "teacher", "lectures", "fewest days", "students")


class _Course(NamedTuple):
    teacher: str
    lectures: int
    fewest_days: int
    students: int


def read(source: Source, origin: str, formulation: str) -> Problem:
    sections = Sections(source)
    grid = plain_week(
        sections.header("Days").declared(0, "days", least=1),
        sections.header("Periods_per_day").declared(0, "periods a day", least=1),
    )
    daily_load = sections.optional("Min_Max_Daily_Lectures")
    extended = daily_load is not None
    courses = _courses(sections["COURSES"], extended)
    rooms = _rooms(sections["ROOMS"], extended)
    curricula = _curricula(sections["CURRICULA"], courses)
    unavailabilities = _unavailabilities(sections["UNAVAILABILITY_CONSTRAINTS"], courses, grid)
    own_wishes = _ud5(daily_load, grid) if formulation == "UD5" else _ud2()
    wishes = (rules.RoomCapacity(weight=1), *_spreads(courses), *own_wishes)
    buildings = dict.fromkeys(room.building for room in rooms if room.building)
    teachers = dict.fromkeys(course.teacher for course in courses.values())
    title = sections.optional("Name")
    with located(source.name):
        return Problem(
            name=" ".join(title.words) if title and title.words else source.stem,
            origin=origin,
            grid=grid,
            buildings=tuple(model.Building(code, f"Building {code}") for code in buildings),
            rooms=rooms,
            professors=tuple(map(model.Professor, teachers)),
            groups=tuple(map(model.Group, curricula)),
            courses=tuple(map(model.Course, courses)),
            lectures=tuple(_lectures(courses, curricula)),
            unavailabilities=unavailabilities,
            rules=wishes,
        )


def _courses(rows: list[Row], extended: bool) -> dict[str, _Course]:
    found: dict[str, _Course] = {}
    lectures = 0
    for row in rows:
        row.expect(*_COURSE_COLUMNS, *["double lectures"] * extended)
        course = _Course(
            teacher=row.words[1],
            lectures=row.number(2, "The number of lectures"),
            fewest_days=row.number(3, "The fewest days", most=LIMITS["days"]),
            students=row.number(4, "The number of students", most=MOST_SEATS),
        )
        found[row.new("course", found)] = course
        lectures += course.lectures
        with located(row.place):
            check_count("lectures", lectures)
    return found


def _rooms(rows: list[Row], extended: bool) -> tuple[model.Room, ...]:
    found: dict[str, model.Room] = {}
    for row in rows:
        row.expect("room", "seats", *["building"] * extended)
        code, seats = row.new("room", found), row.number(1, "The seats", most=MOST_SEATS)
        found[code] = model.Room(code, capacity=seats, building=row.words[2] if extended else None)
    return tuple(found.values())


def _curricula(rows: list[Row], courses: dict[str, _Course]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for row in rows:
        if len(row.words) < 2:
            raise row.error("Expected a curriculum, its number of courses, and the courses.")
        declared, members = row.number(1, "The number of courses"), range(2, len(row.words))
        if declared != len(members):
            raise row.error(f"It declares {declared} courses, but lists {len(members)}.")
        found[row.new("curriculum", found)] = {row.known(n, "course", courses) for n in members}
    return found


def _unavailabilities(
    rows: list[Row], courses: dict[str, _Course], grid: Grid
) -> tuple[model.Unavailability, ...]:
    slots = defaultdict(set)
    for row in rows:
        row.expect("course", "day", "period")
        day = row.number(1, "The day", most=len(grid.days) - 1)
        period = row.number(2, "The period", most=len(grid.periods) - 1)
        slots[row.known(0, "course", courses)].add((day, period))
    return tuple(
        model.Unavailability(model.Owner.COURSE, code, frozenset(slots[code]))
        for code in courses
        if code in slots
    )


def _lectures(
    courses: dict[str, _Course], curricula: dict[str, set[str]]
) -> Iterator[model.Lecture]:
    groups = defaultdict(list)
    for curriculum, members in curricula.items():
        for code in members:
            groups[code].append(curriculum)
    for code, course in courses.items():
        for number in range(1, course.lectures + 1):
            yield model.Lecture(
                f"{code}-{number}",
                course=code,
                professors=(course.teacher,),
                groups=tuple(groups[code]),
                size=course.students,
            )


def _spreads(courses: dict[str, _Course]) -> Iterator[Rule]:
    for days in sorted({course.fewest_days for course in courses.values()} - {0}):
        codes = tuple(code for code, course in courses.items() if course.fewest_days == days)
        yield rules.CourseSpread(days=days, scope=Scope(courses=codes), weight=5)


def _ud2() -> Iterator[Rule]:
    yield rules.IsolatedLectures(scope=STUDENTS, weight=2)
    yield rules.RoomStability(weight=1)


def _ud5(daily_load: Row | None, grid: Grid) -> Iterator[Rule]:
    yield rules.IsolatedLectures(scope=STUDENTS, weight=1)
    yield rules.NoGaps(scope=STUDENTS, weight=2)
    # Periods follow each other directly, so one minute rules out exactly the adjacent ones.
    yield rules.TravelTime(minutes=1, scope=STUDENTS, weight=2)
    if daily_load:
        daily_load.expect("least", "most")
        least = daily_load.number(0, "The least lectures a day", most=len(grid.periods))
        most = daily_load.number(1, "The most lectures a day", least=max(least, 1))
        if least > 1:
            yield rules.LeastPeriodsADay(periods=least, scope=STUDENTS, weight=2)
        if most < len(grid.periods):
            yield rules.MostPeriodsADay(periods=most, scope=STUDENTS, weight=2)


def read_solution(problem: Problem, source: Source) -> Timetable:
    """A row for which the problem has no lecture gets a code of its own, so it counts as moved."""
    placements = {}
    seen: Counter[str] = Counter()
    for row in source.rows():
        row.expect("course", "room", "day", "period")
        course, room = row.words[:2]
        lectures, earlier = problem.roster.of_course.get(course, []), seen[course]
        seen[course] += 1
        stray = f"{course} (line {row.line})"
        code = problem.lectures[lectures[earlier]].code if earlier < len(lectures) else stray
        placements[code] = Placement(row.number(2, "The day"), row.number(3, "The period"), (room,))
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    lines = []
    for lecture in problem.lectures:
        if place := timetable.get(lecture.code):
            line = f"{lecture.course} {' '.join(place.rooms)} {place.day} {place.period}\n"
            if len(line.split()) != 4 or place.parity:
                raise InputError(
                    f"The lecture {lecture.code!r} cannot be written in this format, which needs "
                    "one room, no alternating weeks and codes without spaces."
                )
            lines.append(line)
    return "".join(lines)
