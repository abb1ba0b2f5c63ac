"""Tests of the rules in `solver.rules.kinds.spacing`."""

from fractions import Fraction

from solver import rules
from solver.model import Weeks
from tests.solver.rules.sample_week import (
    FRI,
    MON,
    TUE,
    algebra_and_logic,
    lecture_at,
    logic_after_algebra,
    validation_error,
    violations_in,
)

BOTH = "Algebra (Monday at 08:00) and Logic (Monday at 09:00)"


class TestShortestWait:
    def test_the_wait_itself_or_another_day_is_enough(self):
        assert violations_in(logic_after_algebra(11), rules.ShortestWait(periods=2)) == {}
        assert violations_in(logic_after_algebra(9, TUE), rules.ShortestWait(periods=2)) == {}

    def test_it_counts_from_the_end_of_a_long_lecture(self):
        week = [lecture_at("Algebra", MON, 8, length=2), lecture_at("Logic", MON, 11)]

        assert violations_in(week, rules.ShortestWait(periods=2)) == {
            "Algebra (Monday at 08:00) and Logic (Monday at 11:00) leave a wait of less than "
            "2 periods, for CS1.": 1
        }

    def test_only_the_weeks_that_both_are_held_in_count(self):
        assert violations_in(logic_after_algebra(9, weeks=Weeks.ODD), rules.ShortestWait()) == {
            f"{BOTH} leave a wait of less than 1 period in odd weeks, for CS1.": Fraction(1, 2)
        }


class TestWaitBeforeTagged:
    RULE = rules.WaitBeforeTagged(periods=1, later_tags=("lab",))

    def test_a_lab_straight_after(self):
        assert violations_in(algebra_and_logic(MON, 11, tags=("lab",)), self.RULE) == {
            "Algebra (Monday at 10:00) and Logic (Monday at 11:00) leave a wait of less than "
            "1 period, for CS1.": 1
        }

    def test_a_lab_straight_before_or_after_the_wait(self):
        for hour in (9, 12):
            assert violations_in(algebra_and_logic(MON, hour, tags=("lab",)), self.RULE) == {}

    def test_the_tag_must_exist(self):
        assert validation_error(self.RULE).endswith(
            "the tag 'lab', which no course or lecture has."
        )


class TestRestOvernight:
    def test_evening_and_morning_add_up(self):
        week = [lecture_at("Algebra", MON, 14), lecture_at("Logic", TUE, 9)]

        assert violations_in(week, rules.RestOvernight(periods=2)) == {}
        assert violations_in(week, rules.RestOvernight(periods=3)) == {
            "Algebra (Monday at 14:00) and Logic (Tuesday at 09:00) leave fewer than 3 free "
            "periods overnight, for CS1.": 1
        }

    def test_the_last_day_borders_on_the_first_only_if_asked(self):
        week = [lecture_at("Algebra", FRI, 15), lecture_at("Logic", MON, 8)]

        assert violations_in(week, rules.RestOvernight()) == {}
        assert len(violations_in(week, rules.RestOvernight(after_last_day="the first"))) == 1
