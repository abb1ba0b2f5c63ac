"""An exam has a seat for everybody who sits it, once."""

import pytest

from solver.model import Group, Lecture, Student
from tests.web.faculty import small_faculty
from timetable_web.terms.exams.seats import course_exams


def exam_of(*lectures, group_size=70, guests=0):
    """Each lecture is its groups and its stated seats. The group Y consists of A, B and C."""
    groups = (*(Group(code, size=group_size) for code in "ABC"), Group("Y", subgroups=(*"ABC",)))
    examined = course_exams(
        small_faculty(
            groups=groups,
            students=tuple(Student(f"s{number}", courses=("ALG",)) for number in range(guests)),
            lectures=tuple(
                Lecture(f"ALG-{number}", course="ALG", groups=tuple(codes), size=size)
                for number, (codes, size) in enumerate(lectures)
            ),
        )
    )
    return examined.lectures[0], examined.roster.sizes[0]


@pytest.mark.parametrize("group_size", [70, 0])
@pytest.mark.parametrize(
    ("lectures", "seats"),
    [
        ([("A", 70), ("B", 70), ("C", 70)], 210),
        ([("A", 70), ("A", 70)], 70),
        ([("Y", 210), ("A", 70), ("B", 70), ("C", 70)], 210),
        ([("Y", 100), ("A", 70), ("B", 70), ("C", 70)], 210),
        ([("AB", 140), ("BC", 140)], 210),
        ([("A", 90), ("B", 80)], 170),
        ([("Y", 30)], 30),
        ([("", 120), ("", 40)], 120),
    ],
)
def test_stated_seats_add_up_over_different_groups_only(lectures, seats, group_size):
    assert exam_of(*lectures, group_size=group_size)[1] == seats


def test_a_counted_lecture_and_a_stated_one_add_up():
    assert exam_of(("A", None), ("B", 90))[1] == 160


def test_students_who_enrol_singly_count_once():
    assert exam_of(("A", 70), ("B", 70), guests=5)[1] == 145
    assert exam_of(("A", 75), guests=5)[1] == 75
    assert exam_of(("", 3), guests=5)[1] == 5


def test_an_exam_whose_seats_are_its_headcount_goes_on_counting():
    assert exam_of(("A", 70), ("B", None))[0].size is None
