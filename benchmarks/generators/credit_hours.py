"""Asham's credit-hour system at its three scopes: students choose their courses one by one."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from random import Random
from typing import NamedTuple

from benchmarks.generators.planting import Planted, absence, periods, slots_of
from solver import model, rules
from solver.formats.grids import numbered_days
from solver.model import Lecture, Placement, Room, Rule, Scope, Slot, Student
from solver.rules.defaults import PROFESSORS, STUDENTS


class Size(NamedTuple):
    students: int
    professors: int
    assistants: int
    courses: int
    rooms: int


SCOPES = {
    "department": Size(250, 20, 0, 70, 20),
    "faculty": Size(500, 40, 40, 140, 40),
    "university": Size(750, 60, 60, 210, 60),
}
DAYS = ("Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday")
WEEK = model.Grid(DAYS, periods(8 * 60, 5, 120))
SESSION = model.Grid(numbered_days(12), periods(9 * 60, 3, 120, pause=60), weeks=1)
COURSES_EACH = 6
REACH = 8  # How far along the list of courses a student's choices usually stray.
ABSENT = 0.2
EXAM_SEATS = (16, 20, 24, 40)


def credit_hour_courses(scope: str, seed: int) -> Planted:
    """Each course has two lectures and a tutorial, given by an assistant where there are any."""
    size, random = SCOPES[scope], Random(f"courses {scope} {seed}")
    busy: dict[str, set[Slot]] = {code: set() for code in _staff(size)}
    times: dict[Lecture, Slot] = {}
    taken: dict[str, set[Slot]] = defaultdict(set)
    for number, course in enumerate(_courses(size)):
        professor = f"P{number % size.professors}"
        tutor = f"A{number % size.assistants}" if size.assistants else professor
        for suffix, teacher in (("1", professor), ("2", professor), ("tutorial", tutor)):
            closed = busy[teacher] | taken[course]
            slot = random.choice([one for one in slots_of(WEEK) if one not in closed])
            times[Lecture(f"{course}-{suffix}", course=course, professors=(teacher,))] = slot
            busy[teacher].add(slot)
            taken[course].add(slot)
    students = tuple(_enrol(size, taken, random))
    rooms, places = _fit_rooms(size, times, _class_sizes(students))
    problem = model.Problem(
        name=f"Credit-hour courses, {scope} scope (generated)",
        grid=WEEK,
        rooms=rooms,
        professors=tuple(map(model.Professor, busy)),
        students=students,
        courses=tuple(map(model.Course, taken)),
        lectures=tuple(times),
        unavailabilities=tuple(absence(c, own, WEEK, ABSENT, random) for c, own in busy.items()),
        rules=(
            rules.MostPeriodsADay(periods=3, scope=PROFESSORS, weight=1),  # 6 hours
            rules.MostPeriodsADay(periods=4, scope=STUDENTS, weight=1),  # 8 hours
            rules.NoGaps(weight=1),
            rules.SmallestClass(students=15, weight=0),
        ),
    )
    return Planted(problem, model.Timetable(places))


def credit_hour_exams(scope: str, seed: int) -> Planted:
    size, random = SCOPES[scope], Random(f"exams {scope} {seed}")
    times = {course: random.choice(slots_of(SESSION)) for course in _courses(size)}
    students = tuple(_enrol(size, {course: {day} for course, (day, _) in times.items()}, random))
    rooms = tuple(
        Room(f"R{n}", capacity=EXAM_SEATS[n % len(EXAM_SEATS)]) for n in range(size.rooms)
    )
    seats = _class_sizes(students)
    exams, places = {}, {}
    for slot in slots_of(SESSION):
        sitting = {course: seats[course] for course, time in times.items() if time == slot}
        watchers = dict(zip(rooms, random.sample(_staff(size), len(rooms)), strict=True))
        for course, own in _seat(sitting, rooms):
            invigilators = tuple(watchers[room] for room in own)
            exams[course] = Lecture(course, course=course, professors=invigilators)
            places[course] = Placement(*slot, rooms=tuple(room.code for room in own))
    problem = model.Problem(
        name=f"Credit-hour exams, {scope} scope (generated)",
        grid=SESSION,
        rooms=rooms,
        professors=tuple(map(model.Professor, _staff(size))),
        students=students,
        courses=tuple(map(model.Course, times)),
        lectures=tuple(exams[course] for course in times),
        rules=(
            rules.OneExamADay(scope=STUDENTS),
            rules.ShareRooms(),
            rules.SplitRooms(rooms=3),
            rules.InvigilateOneRoom(scope=PROFESSORS),
            # A day's last period and the next day's first count as consecutive here.
            rules.ExamSpacing(periods=1, scope=STUDENTS, weight=1),
            *_orders(times, random),
        ),
    )
    return Planted(problem, model.Timetable(places))


def _staff(size: Size) -> list[str]:
    return [f"P{n}" for n in range(size.professors)] + [f"A{n}" for n in range(size.assistants)]


def _courses(size: Size) -> list[str]:
    return [f"C{n}" for n in range(size.courses)]


def _enrol(size: Size, taken: Mapping[str, set], random: Random) -> Iterator[Student]:
    """Each student takes related courses, no two of which take the same planted time."""
    courses = _courses(size)
    for number in range(size.students):
        centre = random.randrange(size.courses)
        chosen: list[str] = []
        busy: set[Hashable] = set()
        for _ in range(200):
            course = courses[round(random.gauss(centre, REACH)) % size.courses]
            if len(chosen) < COURSES_EACH and busy.isdisjoint(taken[course]):
                chosen.append(course)
                busy |= taken[course]
        yield Student(f"S{number}", courses=tuple(chosen))


def _class_sizes(students: tuple[Student, ...]) -> Counter[str]:
    return Counter(course for student in students for course in student.courses)


def _fit_rooms(
    size: Size, times: dict[Lecture, Slot], seats: Counter[str]
) -> tuple[tuple[Room, ...], dict[str, Placement]]:
    """The nth room has just the seats for the nth largest class of any period."""
    capacities, places = [10] * size.rooms, {}
    filled: Counter[Slot] = Counter()
    for lecture in sorted(times, key=lambda one: -seats[one.course]):
        slot = times[lecture]
        room = filled[slot]
        filled[slot] += 1
        capacities[room] = max(capacities[room], seats[lecture.course])
        places[lecture.code] = Placement(*slot, rooms=(f"R{room}",))
    return tuple(Room(f"R{n}", capacity=one) for n, one in enumerate(capacities)), places


def _seat(sitting: dict[str, int], rooms: tuple[Room, ...]) -> Iterator[tuple[str, list[Room]]]:
    """Split the exams that no room holds; let the others share."""
    left = {room: room.capacity for room in sorted(rooms, key=lambda room: -room.capacity)}
    for course, seats in sorted(sitting.items(), key=lambda entry: -entry[1]):
        if room := next((room for room, free in left.items() if free >= seats), None):
            left[room] -= seats
            yield course, [room]
            continue
        own: list[Room] = []
        while sum(room.capacity for room in own) < seats:
            own.append(next(room for room, free in left.items() if free == room.capacity))
            del left[own[-1]]
        yield course, own


def _orders(times: dict[str, Slot], random: Random) -> Iterator[Rule]:
    for _ in range(len(times) // 10):
        first, second = sorted(random.sample(list(times), 2), key=times.__getitem__)
        yield rules.HeldBefore(scope=Scope(courses=(first,)), courses=(second,), weight=1)
