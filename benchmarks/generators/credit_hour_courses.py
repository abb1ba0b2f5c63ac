"""The teaching week of Asham's credit-hour system."""

from collections import Counter, defaultdict
from random import Random

from benchmarks.generators.credit_hours import (
    REACH,
    SCOPES,
    Size,
    class_sizes,
    course_codes,
    enrol,
    staff_codes,
)
from benchmarks.generators.planting import Planted, absence, periods, slots_of
from solver import model, rules
from solver.model import Lecture, Placement, Room, Slot
from solver.rules.defaults import PROFESSORS, STUDENTS

DAYS = ("Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday")
WEEK = model.Grid(DAYS, periods(8 * 60, 5, 120))
ABSENT = 0.2


def credit_hour_courses(scope: str, seed: int, reach: int = REACH) -> Planted:
    """Each course has two lectures and a tutorial, given by an assistant where there are any."""
    size, random = SCOPES[scope], Random(f"courses {scope} {seed}")
    busy: dict[str, set[Slot]] = {code: set() for code in staff_codes(size)}
    times: dict[Lecture, Slot] = {}
    taken: dict[str, set[Slot]] = defaultdict(set)
    for number, course in enumerate(course_codes(size)):
        professor = f"P{number % size.professors}"
        tutor = f"A{number % size.assistants}" if size.assistants else professor
        for suffix, teacher in (("1", professor), ("2", professor), ("tutorial", tutor)):
            closed = busy[teacher] | taken[course]
            slot = random.choice([one for one in slots_of(WEEK) if one not in closed])
            times[Lecture(f"{course}-{suffix}", course=course, professors=(teacher,))] = slot
            busy[teacher].add(slot)
            taken[course].add(slot)
    students = tuple(enrol(size, taken, reach, random))
    rooms, places = _fit_rooms(size, times, class_sizes(students))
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
