"""Universities of any size, with students, electives, lengths and alternating labs.

Rooms and professors are added only when a lecture fits none that exist, so both are nearly full.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations, count
from math import ceil
from random import Random

from benchmarks.generators.planting import Planted, absence, periods, shares, slots_of
from solver import model, rules
from solver.formats.grids import WEEKDAYS
from solver.model import Lecture, Placement, Room, Slot, Weeks

GRID = model.Grid(WEEKDAYS[:5], periods(8 * 60, 10, 50, pause=10))
FACULTY_LECTURES = 1_000
ROOM_SEATS = (30, 60, 120)
ELECTIVE_SEATS = 30
MOST_TEACHING = 14  # Periods a week.
SPARE_ROOMS = 0.1
ABSENT = 0.2

Time = tuple[int, int, Weeks]  # day, period, odd or even


def _times(length: int, place: Placement) -> set[Time]:
    weeks = [place.parity] if place.parity else [Weeks.ODD, Weeks.EVEN]
    return {(place.day, place.period + n, week) for n in range(length) for week in weeks}


class _Faculty:
    """One building with its people, holding exactly `size` lectures."""

    def __init__(self, code: str, size: int, random: Random) -> None:
        self.code, self._size, self._random = code, size, random
        self.rooms: list[Room] = []
        self.professors: list[str] = []
        self.groups: list[model.Group] = []
        self.students: list[model.Student] = []
        self.lectures: list[Lecture] = []
        self.places: dict[str, Placement] = {}
        self._busy: dict[str, set[Time]] = defaultdict(set)  # By the code of any record.
        self._numbers = count()
        self._electives = {self._add_elective(): ELECTIVE_SEATS for _ in range(size // 8)}
        while len(self.lectures) < size:
            self._add_year()
        for room in random.sample(self.rooms, round(SPARE_ROOMS * len(self.rooms))):
            self.rooms.append(replace(room, code=self._new("R")))

    def teaching(self, professor: str) -> set[Slot]:
        return {(day, period) for day, period, _ in self._busy[professor]}

    def _new(self, letter: str) -> str:
        return f"{self.code}-{letter}{next(self._numbers)}"

    def _add_elective(self) -> str:
        course = self._new("E")
        self._add(Lecture("", course=course, length=2), [], ELECTIVE_SEATS)
        return course

    def _add_year(self) -> None:
        random, code = self._random, self._new("G")
        halves, half_size = (f"{code}a", f"{code}b"), random.choice((14, 22, 28, 30, 45))
        self.groups.append(model.Group(code, subgroups=halves, department=self.code))
        self.groups += [model.Group(one, size=half_size, department=self.code) for one in halves]
        for number in range(6):
            lecture = Lecture("", course=self._new("C"), groups=(code,))
            for length in random.choice(((2, 2), (2, 1), (1, 1, 1), (3,))):
                self._add(replace(lecture, length=length), list(halves), 2 * half_size)
            for half in halves if number < 3 else ():
                lab = replace(lecture, length=2, groups=(half,), features=("lab",))
                self._add(replace(lab, weeks=Weeks.ALTERNATING), [half], half_size)
        nearby = random.sample(list(self._electives), min(len(self._electives), 12))
        for half in halves:
            for _ in range(half_size):
                courses = self._elect(half, nearby)
                self.students.append(model.Student(self._new("S"), groups=(half,), courses=courses))

    def _elect(self, half: str, offered: list[str]) -> tuple[str, ...]:
        for course in offered:
            fits = self._electives[course] and self._busy[half].isdisjoint(self._busy[course])
            if fits and self._random.random() < 0.4:
                self._electives[course] -= 1
                return (course,)
        return ()

    def _add(self, lecture: Lecture, learners: list[str], seats: int) -> None:
        if len(self.lectures) == self._size:
            return
        parities = (Weeks.ODD, Weeks.EVEN) if lecture.weeks is Weeks.ALTERNATING else (None,)
        options = [
            (place, times)
            for day, period in slots_of(GRID)
            for place in (Placement(day, period, parity=parity) for parity in parities)
            if period + lecture.length <= len(GRID.periods)
            and (times := _times(lecture.length, place))
            and all(self._busy[one].isdisjoint(times) for one in learners)
        ]
        if not options:
            return
        self._random.shuffle(options)
        room, place, times = self._find_room(lecture, seats, options)
        professor = self._find_professor(lecture.course, times)
        for holder in (*learners, room.code, professor, lecture.course):
            self._busy[holder] |= times
        self.lectures.append(replace(lecture, code=self._new("L"), professors=(professor,)))
        self.places[self.lectures[-1].code] = replace(place, rooms=(room.code,))

    def _find_room(
        self, lecture: Lecture, seats: int, options: list[tuple[Placement, set[Time]]]
    ) -> tuple[Room, Placement, set[Time]]:
        capacity = min(one for one in ROOM_SEATS if one >= seats)
        for room in self.rooms:
            if (room.capacity, room.features) == (capacity, lecture.features):
                for place, times in options:
                    if self._busy[room.code].isdisjoint(times):
                        return room, place, times
        code = self._new("R")
        self.rooms.append(
            Room(code, capacity=capacity, features=lecture.features, building=self.code)
        )
        return self.rooms[-1], *options[0]

    def _find_professor(self, course: str, times: set[Time]) -> str:
        own = [one.professors[0] for one in self.lectures[-1:] if one.course == course]
        for professor in (*own, *self.professors):
            busy = self._busy[professor]
            if busy.isdisjoint(times) and len(busy) + len(times) <= 2 * MOST_TEACHING:
                return professor
        self.professors.append(self._new("P"))
        return self.professors[-1]


def university(lectures: int, seed: int) -> Planted:
    random = Random(f"university {lectures} {seed}")
    sizes = shares(lectures, ceil(lectures / FACULTY_LECTURES))
    faculties = [_Faculty(f"F{n}", size, random) for n, size in enumerate(sizes)]
    courses = {one.course: faculty.code for faculty in faculties for one in faculty.lectures}
    staff = [(code, faculty) for faculty in faculties for code in faculty.professors]
    problem = model.Problem(
        name=f"University of {lectures:,} lectures (generated)",
        grid=GRID,
        departments=tuple(model.Department(one.code) for one in faculties),
        buildings=tuple(model.Building(one.code) for one in faculties),
        routes=tuple(model.Route(a.code, b.code, 15) for a, b in combinations(faculties, 2)),
        rooms=tuple(room for one in faculties for room in one.rooms),
        professors=tuple(model.Professor(code, department=one.code) for code, one in staff),
        groups=tuple(group for one in faculties for group in one.groups),
        students=tuple(student for one in faculties for student in one.students),
        courses=tuple(model.Course(code, department=own) for code, own in courses.items()),
        lectures=tuple(lecture for one in faculties for lecture in one.lectures),
        unavailabilities=tuple(
            absence(code, one.teaching(code), GRID, ABSENT, random) for code, one in staff
        ),
        rules=rules.teaching_rules(GRID),
    )
    places = (entry for one in faculties for entry in one.places.items())
    return Planted(problem, model.Timetable(places))
