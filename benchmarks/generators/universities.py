"""Generates universities of any size, with students, electives, long lectures and alternating labs.

A room or professor is added only when a lecture fits no existing one, so both are nearly fully
booked.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations, count
from math import ceil
from random import Random

from benchmarks.generators.common import (
    PlantedProblem,
    all_slots,
    make_periods,
    random_unavailability,
    split_evenly,
)
from solver import model, rules
from solver.formats.default_grids import WEEKDAYS
from solver.model import Lecture, Placement, Room, Slot, Weeks

GRID = model.Grid(WEEKDAYS[:5], make_periods(8 * 60, 10, 50, pause=10))
MAX_FACULTY_LECTURES = 1_000
ROOM_SEATS = (30, 60, 120)
ELECTIVE_SEATS = 30
MAX_TEACHING_LOAD = 14  # Periods a week.
SPARE_ROOM_SHARE = 0.1
UNAVAILABLE_SHARE = 0.2

Time = tuple[int, int, Weeks]  # day, period, odd or even


def _occupied_times(length: int, placement: Placement) -> set[Time]:
    weeks = [placement.parity] if placement.parity else [Weeks.ODD, Weeks.EVEN]
    return {
        (placement.day, placement.period + offset, week)
        for offset in range(length)
        for week in weeks
    }


class _FacultyBuilder:
    """Generates one faculty: a building, its people, and exactly `size` placed lectures."""

    def __init__(self, code: str, size: int, random: Random) -> None:
        self.code, self._size, self._random = code, size, random
        self.rooms: list[Room] = []
        self.professors: list[str] = []
        self.groups: list[model.Group] = []
        self.students: list[model.Student] = []
        self.lectures: list[Lecture] = []
        self.placements: dict[str, Placement] = {}
        self._busy: dict[str, set[Time]] = defaultdict(set)  # Keyed by any record's code.
        self._numbers = count()
        self._elective_seats = {self._add_elective(): ELECTIVE_SEATS for _ in range(size // 8)}
        while len(self.lectures) < size:
            self._add_year()
        for room in random.sample(self.rooms, round(SPARE_ROOM_SHARE * len(self.rooms))):
            self.rooms.append(replace(room, code=self._new_code("R")))

    def busy_slots(self, professor: str) -> set[Slot]:
        return {(day, period) for day, period, _ in self._busy[professor]}

    def _new_code(self, letter: str) -> str:
        return f"{self.code}-{letter}{next(self._numbers)}"

    def _add_elective(self) -> str:
        course = self._new_code("E")
        self._add_lecture(Lecture("", course=course, length=2), [], ELECTIVE_SEATS)
        return course

    def _add_year(self) -> None:
        random, code = self._random, self._new_code("G")
        halves, half_size = (f"{code}a", f"{code}b"), random.choice((14, 22, 28, 30, 45))
        self.groups.append(model.Group(code, subgroups=halves, department=self.code))
        self.groups += [model.Group(half, size=half_size, department=self.code) for half in halves]
        for number in range(6):
            lecture = Lecture("", course=self._new_code("C"), groups=(code,))
            for length in random.choice(((2, 2), (2, 1), (1, 1, 1), (3,))):
                self._add_lecture(replace(lecture, length=length), list(halves), 2 * half_size)
            for half in halves if number < 3 else ():
                lab = replace(lecture, length=2, groups=(half,), features=("lab",))
                self._add_lecture(replace(lab, weeks=Weeks.ALTERNATING), [half], half_size)
        nearby = random.sample(list(self._elective_seats), min(len(self._elective_seats), 12))
        for half in halves:
            for _ in range(half_size):
                courses = self._choose_elective(half, nearby)
                self.students.append(
                    model.Student(self._new_code("S"), groups=(half,), courses=courses)
                )

    def _choose_elective(self, half: str, offered: list[str]) -> tuple[str, ...]:
        for course in offered:
            fits = self._elective_seats[course] and self._busy[half].isdisjoint(self._busy[course])
            if fits and self._random.random() < 0.4:
                self._elective_seats[course] -= 1
                return (course,)
        return ()

    def _add_lecture(self, lecture: Lecture, groups: list[str], seats: int) -> None:
        if len(self.lectures) == self._size:
            return
        parities = (Weeks.ODD, Weeks.EVEN) if lecture.weeks is Weeks.ALTERNATING else (None,)
        options = [
            (placement, times)
            for day, period in all_slots(GRID)
            for placement in (Placement(day, period, parity=parity) for parity in parities)
            if period + lecture.length <= len(GRID.periods)
            and (times := _occupied_times(lecture.length, placement))
            and all(self._busy[group].isdisjoint(times) for group in groups)
        ]
        if not options:
            return
        self._random.shuffle(options)
        room, placement, times = self._find_room(lecture, seats, options)
        professor = self._find_professor(lecture.course, times)
        for code in (*groups, room.code, professor, lecture.course):
            self._busy[code] |= times
        self.lectures.append(replace(lecture, code=self._new_code("L"), professors=(professor,)))
        self.placements[self.lectures[-1].code] = replace(placement, rooms=(room.code,))

    def _find_room(
        self, lecture: Lecture, seats: int, options: list[tuple[Placement, set[Time]]]
    ) -> tuple[Room, Placement, set[Time]]:
        capacity = min(room_seats for room_seats in ROOM_SEATS if room_seats >= seats)
        for room in self.rooms:
            if (room.capacity, room.features) == (capacity, lecture.features):
                for placement, times in options:
                    if self._busy[room.code].isdisjoint(times):
                        return room, placement, times
        code = self._new_code("R")
        self.rooms.append(
            Room(code, capacity=capacity, features=lecture.features, building=self.code)
        )
        return self.rooms[-1], *options[0]

    def _find_professor(self, course: str, times: set[Time]) -> str:
        course_professors = [
            lecture.professors[0] for lecture in self.lectures[-1:] if lecture.course == course
        ]
        for professor in (*course_professors, *self.professors):
            busy = self._busy[professor]
            if busy.isdisjoint(times) and len(busy) + len(times) <= 2 * MAX_TEACHING_LOAD:
                return professor
        self.professors.append(self._new_code("P"))
        return self.professors[-1]


def university(lecture_count: int, seed: int) -> PlantedProblem:
    random = Random(f"university {lecture_count} {seed}")
    sizes = split_evenly(lecture_count, ceil(lecture_count / MAX_FACULTY_LECTURES))
    faculties = [_FacultyBuilder(f"F{index}", size, random) for index, size in enumerate(sizes)]
    courses = {
        lecture.course: faculty.code for faculty in faculties for lecture in faculty.lectures
    }
    staff = [(code, faculty) for faculty in faculties for code in faculty.professors]
    problem = model.Problem(
        name=f"University of {lecture_count:,} lectures (generated)",
        grid=GRID,
        departments=tuple(model.Department(faculty.code) for faculty in faculties),
        buildings=tuple(model.Building(faculty.code) for faculty in faculties),
        routes=tuple(
            model.Route(origin.code, destination.code, 15)
            for origin, destination in combinations(faculties, 2)
        ),
        rooms=tuple(room for faculty in faculties for room in faculty.rooms),
        professors=tuple(model.Professor(code, department=faculty.code) for code, faculty in staff),
        groups=tuple(group for faculty in faculties for group in faculty.groups),
        students=tuple(student for faculty in faculties for student in faculty.students),
        courses=tuple(
            model.Course(code, department=department) for code, department in courses.items()
        ),
        lectures=tuple(lecture for faculty in faculties for lecture in faculty.lectures),
        unavailabilities=tuple(
            random_unavailability(code, faculty.busy_slots(code), GRID, UNAVAILABLE_SHARE, random)
            for code, faculty in staff
        ),
        rules=rules.teaching_rules(GRID),
    )
    placements = (placement for faculty in faculties for placement in faculty.placements.items())
    return PlantedProblem(problem, model.Timetable(placements))
