"""The exam session of Asham's credit-hour system."""

from collections.abc import Iterator
from random import Random

from benchmarks.generators.credit_hours import (
    REACH,
    SCOPES,
    class_sizes,
    course_codes,
    enrol,
    staff_codes,
)
from benchmarks.generators.planting import Planted, periods, slots_of
from solver import model, rules
from solver.formats.grids import numbered_days
from solver.model import Lecture, Placement, Room, Rule, Scope, Slot
from solver.rules.defaults import PROFESSORS, STUDENTS

SESSION = model.Grid(numbered_days(12), periods(9 * 60, 3, 120, pause=60), weeks=1)
EXAM_SEATS = (16, 20, 24, 40)


def credit_hour_exams(scope: str, seed: int, reach: int = REACH) -> Planted:
    size, random = SCOPES[scope], Random(f"exams {scope} {seed}")
    times = {course: random.choice(slots_of(SESSION)) for course in course_codes(size)}
    days = {course: {day} for course, (day, _) in times.items()}
    students = tuple(enrol(size, days, reach, random))
    rooms = tuple(
        Room(f"R{n}", capacity=EXAM_SEATS[n % len(EXAM_SEATS)]) for n in range(size.rooms)
    )
    seats = class_sizes(students)
    exams, places = {}, {}
    for slot in slots_of(SESSION):
        sitting = {course: seats[course] for course, time in times.items() if time == slot}
        watchers = dict(zip(rooms, random.sample(staff_codes(size), len(rooms)), strict=True))
        for course, own in _seat(sitting, rooms):
            invigilators = tuple(watchers[room] for room in own)
            exams[course] = Lecture(course, course=course, professors=invigilators)
            places[course] = Placement(*slot, rooms=tuple(room.code for room in own))
    problem = model.Problem(
        name=f"Credit-hour exams, {scope} scope (generated)",
        grid=SESSION,
        rooms=rooms,
        professors=tuple(map(model.Professor, staff_codes(size))),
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
