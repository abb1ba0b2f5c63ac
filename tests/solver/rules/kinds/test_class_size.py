"""Tests of the rules in `solver.rules.kinds.class_size`."""

from solver import rules
from solver.model import Student
from tests.solver.rules.sample_week import MON, lecture_at, report_on, violations_in


class TestSmallestClass:
    def test_the_minimum_itself_is_enough(self):
        assert (
            violations_in([lecture_at("Algebra", MON, 8)], rules.SmallestClass(students=20)) == {}
        )

    def test_students_enrolled_one_by_one_are_counted(self):
        students = (Student("Ann", courses=("Algebra",)),)

        assert violations_in(
            [lecture_at("Algebra", MON, 8)], rules.SmallestClass(students=22), students=students
        ) == {"Algebra (Monday at 08:00) has only 21 students (fewer than 22).": 1}

    def test_at_weight_zero_it_only_warns(self):
        report = report_on(
            [lecture_at("Algebra", MON, 8)], rules.SmallestClass(students=21, weight=0)
        )

        assert (len(report.violations), report.soft, report.complete) == (1, 0, True)
