"""Curriculum-based timetabling: ITC-2007's .ctt, and the extended .ectt."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver import model, rules
from solver.formats.ctt_layout import CttSections
from solver.formats.default_grids import default_week
from solver.formats.text_files import Row, SourceFile, errors_at
from solver.model import Grid, InputError, Placement, Problem, Rule, Scope, Timetable
from solver.model.limits import LIMITS, MAX_SEATS, check_count
from solver.rules.defaults import STUDENTS

FORMULATIONS = ("UD2", "UD5")
_COURSE_COLUMNS = ("course", "teacher", "lectures", "fewest days", "students")


class _CourseRow(NamedTuple):
    teacher: str
    lectures: int
    min_days: int
    students: int


def read(source: SourceFile, origin: str, formulation: str) -> Problem:
    sections = CttSections(source)
    grid = default_week(
        sections.header("Days").limited_count(0, "days", minimum=1),
        sections.header("Periods_per_day").limited_count(0, "periods a day", minimum=1),
    )
    daily_load = sections.optional_header("Min_Max_Daily_Lectures")
    extended = daily_load is not None
    courses = _read_courses(sections["COURSES"], extended)
    rooms = _read_rooms(sections["ROOMS"], extended)
    curricula = _read_curricula(sections["CURRICULA"], courses)
    unavailabilities = _read_unavailabilities(sections["UNAVAILABILITY_CONSTRAINTS"], courses, grid)
    formulation_wishes = _ud5_rules(daily_load, grid) if formulation == "UD5" else _ud2_rules()
    wishes = (rules.RoomCapacity(weight=1), *_spread_rules(courses), *formulation_wishes)
    buildings = dict.fromkeys(room.building for room in rooms if room.building)
    teachers = dict.fromkeys(course.teacher for course in courses.values())
    title = sections.optional_header("Name")
    with errors_at(source.name):
        return Problem(
            name=" ".join(title.words) if title and title.words else source.stem,
            origin=origin,
            grid=grid,
            buildings=tuple(model.Building(code, f"Building {code}") for code in buildings),
            rooms=rooms,
            professors=tuple(map(model.Professor, teachers)),
            groups=tuple(map(model.Group, curricula)),
            courses=tuple(map(model.Course, courses)),
            lectures=tuple(_build_lectures(courses, curricula)),
            unavailabilities=unavailabilities,
            rules=wishes,
        )


def _read_courses(rows: list[Row], extended: bool) -> dict[str, _CourseRow]:
    courses: dict[str, _CourseRow] = {}
    lecture_count = 0
    for row in rows:
        row.require_columns(*_COURSE_COLUMNS, *["double lectures"] * extended)
        course = _CourseRow(
            teacher=row.words[1],
            lectures=row.integer(2, "The number of lectures"),
            min_days=row.integer(3, "The fewest days", maximum=LIMITS["days"]),
            students=row.integer(4, "The number of students", maximum=MAX_SEATS),
        )
        courses[row.new_code("course", courses)] = course
        lecture_count += course.lectures
        with errors_at(row.location):
            check_count("lectures", lecture_count)
    return courses


def _read_rooms(rows: list[Row], extended: bool) -> tuple[model.Room, ...]:
    rooms: dict[str, model.Room] = {}
    for row in rows:
        row.require_columns("room", "seats", *["building"] * extended)
        code, seats = row.new_code("room", rooms), row.integer(1, "The seats", maximum=MAX_SEATS)
        rooms[code] = model.Room(code, capacity=seats, building=row.words[2] if extended else None)
    return tuple(rooms.values())


def _read_curricula(rows: list[Row], courses: dict[str, _CourseRow]) -> dict[str, set[str]]:
    curricula: dict[str, set[str]] = {}
    for row in rows:
        if len(row.words) < 2:
            raise row.error("Expected a curriculum, its number of courses, and the courses.")
        declared, course_columns = row.integer(1, "The number of courses"), range(2, len(row.words))
        if declared != len(course_columns):
            raise row.error(f"It declares {declared} courses, but lists {len(course_columns)}.")
        curricula[row.new_code("curriculum", curricula)] = {
            row.known_code(column, "course", courses) for column in course_columns
        }
    return curricula


def _read_unavailabilities(
    rows: list[Row], courses: dict[str, _CourseRow], grid: Grid
) -> tuple[model.Unavailability, ...]:
    slots = defaultdict(set)
    for row in rows:
        row.require_columns("course", "day", "period")
        day = row.integer(1, "The day", maximum=len(grid.days) - 1)
        period = row.integer(2, "The period", maximum=len(grid.periods) - 1)
        slots[row.known_code(0, "course", courses)].add((day, period))
    return tuple(
        model.Unavailability(model.Owner.COURSE, code, frozenset(slots[code]))
        for code in courses
        if code in slots
    )


def _build_lectures(
    courses: dict[str, _CourseRow], curricula: dict[str, set[str]]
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


def _spread_rules(courses: dict[str, _CourseRow]) -> Iterator[Rule]:
    for days in sorted({course.min_days for course in courses.values()} - {0}):
        codes = tuple(code for code, course in courses.items() if course.min_days == days)
        yield rules.CourseSpread(days=days, scope=Scope(courses=codes), weight=5)


def _ud2_rules() -> Iterator[Rule]:
    yield rules.IsolatedLectures(scope=STUDENTS, weight=2)
    yield rules.RoomStability(weight=1)


def _ud5_rules(daily_load: Row | None, grid: Grid) -> Iterator[Rule]:
    yield rules.IsolatedLectures(scope=STUDENTS, weight=1)
    yield rules.NoGaps(scope=STUDENTS, weight=2)
    # There is no pause between periods, so one minute of travel affects only adjacent periods.
    yield rules.TravelTime(minutes=1, scope=STUDENTS, weight=2)
    if daily_load:
        daily_load.require_columns("least", "most")
        min_load = daily_load.integer(0, "The least lectures a day", maximum=len(grid.periods))
        max_load = daily_load.integer(1, "The most lectures a day", minimum=max(min_load, 1))
        if min_load > 1:
            yield rules.LeastPeriodsADay(periods=min_load, scope=STUDENTS, weight=2)
        if max_load < len(grid.periods):
            yield rules.MostPeriodsADay(periods=max_load, scope=STUDENTS, weight=2)


def read_solution(problem: Problem, source: SourceFile) -> Timetable:
    """Read lines of `course room day period`, and give them to each course's lectures in order.

    A line with no matching lecture gets a made-up code, so that a re-solve counts it as moved.
    """
    placements = {}
    rows_seen: Counter[str] = Counter()
    for row in source.rows():
        row.require_columns("course", "room", "day", "period")
        course, room = row.words[:2]
        lecture_indices, occurrence = problem.roster.of_course.get(course, []), rows_seen[course]
        rows_seen[course] += 1
        unmatched_code = f"{course} (line {row.line})"
        code = (
            problem.lectures[lecture_indices[occurrence]].code
            if occurrence < len(lecture_indices)
            else unmatched_code
        )
        placements[code] = Placement(
            row.integer(2, "The day"), row.integer(3, "The period"), (room,)
        )
    return Timetable(placements)


def write_solution(problem: Problem, timetable: Timetable) -> str:
    lines = []
    for lecture in problem.lectures:
        if placement := timetable.get(lecture.code):
            line = (
                f"{lecture.course} {' '.join(placement.rooms)} {placement.day} {placement.period}\n"
            )
            if len(line.split()) != 4 or placement.parity:
                raise InputError(
                    f"The lecture {lecture.code!r} cannot be written in this format, which needs "
                    "one room, no alternating weeks and codes without spaces."
                )
            lines.append(line)
    return "".join(lines)
