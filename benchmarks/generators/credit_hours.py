"""Sizes and enrolments of Asham's credit-hour system, where students choose their own courses."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from random import Random
from typing import NamedTuple

from solver.model import Student


class InstitutionSize(NamedTuple):
    students: int
    professors: int
    assistants: int
    courses: int
    rooms: int


SIZE_BY_SCOPE = {
    "department": InstitutionSize(250, 20, 0, 70, 20),
    "faculty": InstitutionSize(500, 40, 40, 140, 40),
    "university": InstitutionSize(750, 60, 60, 210, 60),
}
COURSES_PER_STUDENT = 6
CHOICE_SPREAD = 8  # The standard deviation of a student's choices along the list of courses.


def staff_codes(size: InstitutionSize) -> list[str]:
    return [f"P{number}" for number in range(size.professors)] + [
        f"A{number}" for number in range(size.assistants)
    ]


def course_codes(size: InstitutionSize) -> list[str]:
    return [f"C{number}" for number in range(size.courses)]


def enrol_students(
    size: InstitutionSize, course_times: Mapping[str, set], spread: int, random: Random
) -> Iterator[Student]:
    """Enrol each student in nearby courses whose planted times do not overlap."""
    courses = course_codes(size)
    for number in range(size.students):
        centre = random.randrange(size.courses)
        chosen: list[str] = []
        busy: set[Hashable] = set()
        for _ in range(200):
            course = courses[round(random.gauss(centre, spread)) % size.courses]
            if len(chosen) < COURSES_PER_STUDENT and busy.isdisjoint(course_times[course]):
                chosen.append(course)
                busy |= course_times[course]
        yield Student(f"S{number}", courses=tuple(chosen))


def class_sizes(students: tuple[Student, ...]) -> Counter[str]:
    return Counter(course for student in students for course in student.courses)
