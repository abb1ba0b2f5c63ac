"""Tests of the benchmark problem generators."""

import pytest

from benchmarks.generators import GENERATORS, preparation_school, university
from benchmarks.generators.schools import SCHOOLS
from solver.model import Weeks
from solver.rules import check


@pytest.mark.parametrize("name", [name for name in GENERATORS if not name.startswith("university")])
def test_the_planted_timetable_is_complete(name):
    problem, timetable = GENERATORS[name](1)

    assert check(problem, timetable, only_required=True).complete


@pytest.mark.parametrize(("name", "school"), SCHOOLS.items())
def test_a_school_has_the_papers_sizes(name, school):
    problem, _ = preparation_school(name, seed=2)
    loads = {kind: [] for kind in ("professors", "groups")}
    for attendee in problem.roster.attendees:
        loads[attendee.kind].append(
            sum(problem.lectures[index].length for index in attendee.lectures)
        )

    assert (len(problem.lectures), len(problem.courses)) == (school.meetings, school.courses)
    assert (len(loads["professors"]), len(loads["groups"])) == (school.teachers, 30)
    assert all(school.min_load <= load <= school.max_load for load in loads["professors"])
    assert all(45 <= load <= 48 for load in loads["groups"])


def test_a_university_has_exactly_the_lectures_asked_for():
    problem, timetable = university(1_001, seed=1)

    assert len(problem.lectures) == 1_001
    assert {lecture.length for lecture in problem.lectures} == {1, 2, 3}
    assert {lecture.weeks for lecture in problem.lectures} == {Weeks.EVERY, Weeks.ALTERNATING}
    assert any(student.courses for student in problem.students)
    assert check(problem, timetable, only_required=True).complete


def test_the_seed_decides_the_problem():
    generate = GENERATORS["exams-department"]

    assert generate(1) == generate(1) != generate(2)
