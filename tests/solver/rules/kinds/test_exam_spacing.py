"""Tests of the rules in `solver.rules.kinds.exam_spacing`."""

import pytest

from solver import rules
from solver.model import Student
from tests.solver.rules.sample_week import MON, TUE, lecture_at, logic_after_algebra, violations_in

BOTH = "Algebra (Monday at 08:00) and Logic (Monday at 09:00)"


class TestOneExamADay:
    def test_other_days_and_other_students_do_not_count(self):
        assert violations_in(logic_after_algebra(8, TUE), rules.OneExamADay()) == {}
        assert violations_in(logic_after_algebra(9, groups=("MA1",)), rules.OneExamADay()) == {}

    def test_it_counts_each_student_who_sits_both(self):
        students = (
            Student("Ann", courses=("Algebra", "Logic")),
            Student("Bob", courses=("Logic", "Algebra")),
            Student("Cem", courses=("Logic",)),
        )

        assert violations_in(
            logic_after_algebra(9, groups=()), rules.OneExamADay(), students=students
        ) == {f"{BOTH} are on the same day, for Ann and Bob.": 2}


class TestNotBackToBack:
    def test_one_free_period_or_a_night_is_enough(self):
        overnight = [lecture_at("Algebra", MON, 15), lecture_at("Logic", TUE, 8)]

        assert violations_in(logic_after_algebra(10), rules.NotBackToBack()) == {}
        assert violations_in(overnight, rules.NotBackToBack()) == {}

    def test_adjacent_exams_are_a_violation(self):
        assert violations_in(logic_after_algebra(9), rules.NotBackToBack()) == {
            f"{BOTH} are back to back, for CS1.": 1
        }


class TestExamSpacing:
    @pytest.mark.parametrize(("apart", "extent"), [(1, 16), (2, 8), (3, 4), (4, 2), (5, 1), (6, 0)])
    def test_the_cost_halves_with_each_period(self, apart, extent):
        assert (
            sum(violations_in(logic_after_algebra(8 + apart), rules.ExamSpacing()).values())
            == extent
        )

    def test_it_counts_on_through_the_night(self):
        week = [lecture_at("Algebra", TUE, 9), lecture_at("Logic", MON, 15)]

        assert violations_in(week, rules.ExamSpacing()) == {
            "Algebra (Tuesday at 09:00) and Logic (Monday at 15:00) are 2 periods apart, "
            "for CS1.": 8
        }
