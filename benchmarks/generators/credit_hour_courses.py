"""Generates the teaching week of Asham's credit-hour system."""

from collections import Counter, defaultdict
from random import Random

from benchmarks.generators.common import (
    PlantedProblem,
    all_slots,
    make_periods,
    random_unavailability,
)
from benchmarks.generators.credit_hours import (
    CHOICE_SPREAD,
    SIZE_BY_SCOPE,
    InstitutionSize,
    class_sizes,
    course_codes,
    enrol_students,
    staff_codes,
)
from solver import model, rules
from solver.model import Lecture, Placement, Room, Slot
from solver.rules.defaults import PROFESSORS, STUDENTS

DAYS = ("Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday")
WEEK = model.Grid(DAYS, make_periods(8 * 60, 5, 120))
UNAVAILABLE_SHARE = 0.2


def credit_hour_courses(scope: str, seed: int, spread: int = CHOICE_SPREAD) -> PlantedProblem:
    """Give each course two lectures and a tutorial. Assistants, if any, teach the tutorials."""
    size, random = SIZE_BY_SCOPE[scope], Random(f"courses {scope} {seed}")
    busy: dict[str, set[Slot]] = {code: set() for code in staff_codes(size)}
    times: dict[Lecture, Slot] = {}
    course_slots: dict[str, set[Slot]] = defaultdict(set)
    for number, course in enumerate(course_codes(size)):
        professor = f"P{number % size.professors}"
        tutor = f"A{number % size.assistants}" if size.assistants else professor
        for suffix, teacher in (("1", professor), ("2", professor), ("tutorial", tutor)):
            closed = busy[teacher] | course_slots[course]
            slot = random.choice([slot for slot in all_slots(WEEK) if slot not in closed])
            times[Lecture(f"{course}-{suffix}", course=course, professors=(teacher,))] = slot
            busy[teacher].add(slot)
            course_slots[course].add(slot)
    students = tuple(enrol_students(size, course_slots, spread, random))
    rooms, placements = _fit_rooms(size, times, class_sizes(students))
    problem = model.Problem(
        name=f"Credit-hour courses, {scope} scope (generated)",
        grid=WEEK,
        rooms=rooms,
        professors=tuple(map(model.Professor, busy)),
        students=students,
        courses=tuple(map(model.Course, course_slots)),
        lectures=tuple(times),
        unavailabilities=tuple(
            random_unavailability(code, slots, WEEK, UNAVAILABLE_SHARE, random)
            for code, slots in busy.items()
        ),
        rules=(
            rules.MostPeriodsADay(periods=3, scope=PROFESSORS, weight=1),  # 6 hours
            rules.MostPeriodsADay(periods=4, scope=STUDENTS, weight=1),  # 8 hours
            rules.NoGaps(weight=1),
            rules.SmallestClass(students=15, weight=0),
        ),
    )
    return PlantedProblem(problem, model.Timetable(placements))


def _fit_rooms(
    size: InstitutionSize, times: dict[Lecture, Slot], seats: Counter[str]
) -> tuple[tuple[Room, ...], dict[str, Placement]]:
    """Assign rooms, and size the nth room to just hold the nth largest class of any slot."""
    capacities, placements = [10] * size.rooms, {}
    rooms_used: Counter[Slot] = Counter()
    for lecture in sorted(times, key=lambda lecture: -seats[lecture.course]):
        slot = times[lecture]
        room = rooms_used[slot]
        rooms_used[slot] += 1
        capacities[room] = max(capacities[room], seats[lecture.course])
        placements[lecture.code] = Placement(*slot, rooms=(f"R{room}",))
    return tuple(
        Room(f"R{index}", capacity=capacity) for index, capacity in enumerate(capacities)
    ), placements
