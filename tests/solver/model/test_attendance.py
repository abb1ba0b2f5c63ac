import pytest

from solver.model import Group, Student
from tests.solver.rules.sample_week import MON, lecture_at, problem_of

GROUPS = (
    Group("CS1", subgroups=("CS1a", "CS1b")),
    Group("Choir", subgroups=("CS1b", "MA1")),
    Group("CS1a", size=12),
    Group("CS1b", size=10),
    Group("MA1", size=7),
    Group("Evening"),
)
STUDENTS = (Student("Ann", groups=("Evening",)), Student("Bob", groups=("Evening",)))


@pytest.mark.parametrize(
    ("groups", "seats"),
    [
        (("CS1",), 22),
        (("CS1", "CS1a"), 22),
        (("CS1", "Choir"), 29),
        (("Evening",), 2),
        ((), 0),
    ],
)
def test_a_lecture_has_a_seat_for_everybody_once(groups, seats):
    week = [lecture_at("Algebra", MON, 8, groups=groups)]

    assert problem_of(week, groups=GROUPS, students=STUDENTS).roster.sizes == [seats]


def test_a_student_who_also_enrols_singly_is_counted_once():
    students = (
        Student("Ann", groups=("CS1a",), courses=("Algebra",)),
        Student("Bob", courses=("Algebra",)),
    )

    problem = problem_of([lecture_at("Algebra", MON, 8)], groups=GROUPS, students=students)

    assert problem.roster.sizes == [23]


def test_a_student_attends_what_their_groups_and_courses_hold():
    week = [
        lecture_at("Algebra", MON, 8),
        lecture_at("Lab", MON, 9, groups=("CS1b",)),
        lecture_at("Art", MON, 10, groups=()),
    ]
    ann = Student("Ann", groups=("CS1a",), courses=("Art",))

    (attendee,) = problem_of(week, groups=GROUPS, students=(ann,)).roster.people["students", "Ann"]

    assert attendee.lectures == (0, 2)
