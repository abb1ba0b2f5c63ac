"""Generates the exam session of Asham's credit-hour system."""

from collections.abc import Iterator
from random import Random

from benchmarks.generators.common import PlantedProblem, all_slots, make_periods
from benchmarks.generators.credit_hours import (
    CHOICE_SPREAD,
    SIZE_BY_SCOPE,
    class_sizes,
    course_codes,
    enrol_students,
    staff_codes,
)
from solver import model, rules
from solver.formats.default_grids import numbered_days
from solver.model import Lecture, Placement, Room, Rule, Scope, Slot
from solver.rules.defaults import PROFESSORS, STUDENTS

SESSION = model.Grid(numbered_days(12), make_periods(9 * 60, 3, 120, pause=60), weeks=1)
EXAM_SEATS = (16, 20, 24, 40)


def credit_hour_exams(scope: str, seed: int, spread: int = CHOICE_SPREAD) -> PlantedProblem:
    size, random = SIZE_BY_SCOPE[scope], Random(f"exams {scope} {seed}")
    times = {course: random.choice(all_slots(SESSION)) for course in course_codes(size)}
    days = {course: {day} for course, (day, _) in times.items()}
    students = tuple(enrol_students(size, days, spread, random))
    rooms = tuple(
        Room(f"R{index}", capacity=EXAM_SEATS[index % len(EXAM_SEATS)])
        for index in range(size.rooms)
    )
    seats = class_sizes(students)
    exams, placements = {}, {}
    for slot in all_slots(SESSION):
        exam_sizes = {course: seats[course] for course, time in times.items() if time == slot}
        room_invigilators = dict(
            zip(rooms, random.sample(staff_codes(size), len(rooms)), strict=True)
        )
        for course, exam_rooms in _assign_rooms(exam_sizes, rooms):
            invigilators = tuple(room_invigilators[room] for room in exam_rooms)
            exams[course] = Lecture(course, course=course, professors=invigilators)
            placements[course] = Placement(*slot, rooms=tuple(room.code for room in exam_rooms))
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
            *_precedence_rules(times, random),
        ),
    )
    return PlantedProblem(problem, model.Timetable(placements))


def _assign_rooms(
    exam_sizes: dict[str, int], rooms: tuple[Room, ...]
) -> Iterator[tuple[str, list[Room]]]:
    """Assign rooms to one slot's exams. Exams share rooms, and are split if no room holds them."""
    free_seats = {room: room.capacity for room in sorted(rooms, key=lambda room: -room.capacity)}
    for course, seats in sorted(exam_sizes.items(), key=lambda exam: -exam[1]):
        if room := next((room for room, free in free_seats.items() if free >= seats), None):
            free_seats[room] -= seats
            yield course, [room]
            continue
        exam_rooms: list[Room] = []
        while sum(room.capacity for room in exam_rooms) < seats:
            exam_rooms.append(
                next(room for room, free in free_seats.items() if free == room.capacity)
            )
            del free_seats[exam_rooms[-1]]
        yield course, exam_rooms


def _precedence_rules(times: dict[str, Slot], random: Random) -> Iterator[Rule]:
    for _ in range(len(times) // 10):
        first, second = sorted(random.sample(list(times), 2), key=times.__getitem__)
        yield rules.HeldBefore(scope=Scope(courses=(first,)), courses=(second,), weight=1)
