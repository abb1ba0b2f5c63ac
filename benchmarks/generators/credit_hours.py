"""Asham's credit-hour system at its three scopes: students choose their courses one by one."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from random import Random
from typing import NamedTuple

from solver.model import Student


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
COURSES_EACH = 6
REACH = 8  # How far along the list of courses a student's choices usually stray.


def staff_codes(size: Size) -> list[str]:
    return [f"P{n}" for n in range(size.professors)] + [f"A{n}" for n in range(size.assistants)]


def course_codes(size: Size) -> list[str]:
    return [f"C{n}" for n in range(size.courses)]


def enrol(size: Size, taken: Mapping[str, set], reach: int, random: Random) -> Iterator[Student]:
    """Each student takes related courses, no two of which take the same planted time."""
    courses = course_codes(size)
    for number in range(size.students):
        centre = random.randrange(size.courses)
        chosen: list[str] = []
        busy: set[Hashable] = set()
        for _ in range(200):
            course = courses[round(random.gauss(centre, reach)) % size.courses]
            if len(chosen) < COURSES_EACH and busy.isdisjoint(taken[course]):
                chosen.append(course)
                busy |= taken[course]
        yield Student(f"S{number}", courses=tuple(chosen))


def class_sizes(students: tuple[Student, ...]) -> Counter[str]:
    return Counter(course for student in students for course in student.courses)
