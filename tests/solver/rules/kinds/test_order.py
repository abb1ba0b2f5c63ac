"""Tests of the rules in `solver.rules.kinds.order`."""

from solver import rules
from solver.model import Scope
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    WED,
    algebra_and_logic,
    algebra_twice,
    lecture_at,
    validation_error,
    violations_in,
    with_breaks,
)

LOGIC_FIRST = Scope(lectures=("Logic", "Algebra"))


ALGEBRA = Scope(courses=("Algebra",))


NEEDS_SCOPE = "It needs the courses, lectures or tags that belong together."


class TestSameTime:
    def test_one_start_with_different_lengths_is_the_same_time(self):
        week = algebra_twice(MON, 9, groups=("MA1",), length=2)

        assert violations_in(week, rules.SameTime(scope=ALGEBRA)) == {}

    def test_the_same_hour_of_another_day_is_not(self):
        assert violations_in(algebra_twice(TUE, 9), rules.SameTime(scope=ALGEBRA)) == {
            "Algebra (Monday at 09:00) and Algebra (Tuesday at 09:00) do not start at the same "
            "time.": 1
        }

    def test_several_courses_are_matched_first_with_first(self):
        logic = [
            lecture_at("Logic-1", MON, 9, groups=()),
            lecture_at("Logic-2", TUE, 10, groups=()),
        ]
        both = Scope(courses=("Algebra", "Logic"))

        assert violations_in(algebra_twice(TUE, 9) + logic, rules.SameTime(scope=both)) == {
            "Algebra (Tuesday at 09:00) and Logic (Tuesday at 10:00) do not start at the same "
            "time.": 1
        }

    def test_everything_at_once_is_refused(self):
        assert validation_error(rules.SameTime()).endswith(NEEDS_SCOPE)


class TestBackToBack:
    def test_either_order_will_do(self):
        assert violations_in(algebra_twice(MON, 10), rules.BackToBack(scope=ALGEBRA)) == {}
        assert violations_in(algebra_twice(MON, 8), rules.BackToBack(scope=ALGEBRA)) == {}

    def test_one_free_period_or_another_day_will_not(self):
        assert violations_in(algebra_twice(MON, 11), rules.BackToBack(scope=ALGEBRA)) == {
            "Algebra (Monday at 09:00) and Algebra (Monday at 11:00) are not back to back.": 1
        }
        assert violations_in(algebra_twice(TUE, 10), rules.BackToBack(scope=ALGEBRA)) == {
            "Algebra (Monday at 09:00) and Algebra (Tuesday at 10:00) are not back to back.": 1
        }

    def test_four_lectures_make_two_pairs(self):
        week = [
            *algebra_twice(MON, 10),
            lecture_at("Algebra-3", WED, 8),
            lecture_at("Algebra-4", WED, 9),
        ]

        assert violations_in(week, rules.BackToBack(scope=ALGEBRA)) == {}

    def test_an_empty_scope_is_refused(self):
        assert validation_error(rules.BackToBack()).endswith(NEEDS_SCOPE)


class TestInOneBlock:
    def test_either_order_unless_it_is_fixed(self):
        week = algebra_and_logic(MON, 11)

        assert violations_in(week, rules.InOneBlock(scope=LOGIC_FIRST)) == {}
        assert violations_in(week, rules.InOneBlock(scope=LOGIC_FIRST, order="as named")) == {
            "Logic (Monday at 11:00) and Algebra (Monday at 10:00) are not in one block, "
            "in that order.": 1
        }

    def test_a_break_may_fall_within_it_but_no_gap(self):
        week, rule = algebra_and_logic(MON, 12), rules.InOneBlock(scope=LOGIC_FIRST)

        assert violations_in(week, rule, grid=with_breaks(11)) == {}
        assert len(violations_in(week, rule)) == 1

    def test_three_lectures_leave_no_room_between_them(self):
        def algebra(*hours):
            return [lecture_at(f"Algebra-{hour}", MON, hour) for hour in hours]

        rule = rules.InOneBlock(scope=Scope(courses=("Algebra",)))

        assert violations_in(algebra(10, 8, 9), rule) == {}
        assert violations_in(algebra(8, 9, 11), rule) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 11:00) are not in one block.": 1
        }


class TestInOrder:
    def test_the_order_is_that_of_naming(self):
        assert violations_in(algebra_and_logic(MON, 9), rules.InOrder(scope=LOGIC_FIRST)) == {}
        assert violations_in(algebra_and_logic(TUE, 9), rules.InOrder(scope=LOGIC_FIRST)) == {
            "Logic (Tuesday at 09:00) and Algebra (Monday at 10:00) are in the wrong order.": 1
        }

    def test_within_a_day_other_days_are_free(self):
        rule = rules.InOrder(scope=LOGIC_FIRST, within="day")

        assert violations_in(algebra_and_logic(TUE, 9), rule) == {}
        assert len(violations_in(algebra_and_logic(MON, 11), rule)) == 1


class TestHeldBefore:
    RULE = rules.HeldBefore(scope=ALGEBRA, courses=("Logic",))

    def logic_at(self, day, hour):
        week = [lecture_at("Algebra", TUE, 9, length=2), lecture_at("Logic", day, hour, groups=())]
        return violations_in(week, self.RULE)

    def test_directly_after_it_or_early_on_a_later_day(self):
        assert self.logic_at(TUE, 11) == {}
        assert self.logic_at(WED, 8) == {}

    def test_before_it_has_ended(self):
        assert self.logic_at(TUE, 10) == {
            "Algebra (Tuesday at 09:00) and Logic (Tuesday at 10:00) are in the wrong order.": 1
        }

    def test_late_on_an_earlier_day(self):
        assert self.logic_at(MON, 15) == {
            "Algebra (Tuesday at 09:00) and Logic (Monday at 15:00) are in the wrong order.": 1
        }

    def test_a_course_before_itself_is_refused(self):
        assert validation_error(rules.HeldBefore(scope=ALGEBRA, courses=("Algebra",))).endswith(
            "The course 'Algebra' cannot come before itself."
        )
