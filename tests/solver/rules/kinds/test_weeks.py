"""Tests of the rules in `solver.rules.kinds.weeks`."""

from fractions import Fraction

from solver import rules
from solver.model import Weeks
from tests.solver.rules.sample_week import (
    FRI,
    MON,
    THU,
    TUE,
    WED,
    algebra_on,
    lecture_at,
    validation_error,
    violations_in,
)


class TestMostDaysAWeek:
    def test_the_limit_itself_is_allowed(self):
        assert violations_in(algebra_on(MON, MON, FRI), rules.MostDaysAWeek(days=2)) == {}

    def test_it_counts_each_day_too_many(self):
        assert violations_in(algebra_on(MON, TUE, WED, FRI), rules.MostDaysAWeek(days=2)) == {
            "CS1 has lectures on 4 days (more than 2).": 2
        }

    def test_each_week_is_judged_alone(self):
        week = [lecture_at("Algebra", MON, 8), lecture_at("Lab", TUE, 8, weeks=Weeks.ODD)]

        assert violations_in(week, rules.MostDaysAWeek(days=1)) == {
            "CS1 has lectures on 2 days (more than 1) in odd weeks.": Fraction(1, 2)
        }


class TestDaysOff:
    def test_just_enough_free_days(self):
        assert violations_in(algebra_on(MON, WED, FRI), rules.DaysOff(days=2)) == {}

    def test_one_too_few(self):
        assert violations_in(algebra_on(MON, WED, THU, FRI), rules.DaysOff(days=2)) == {
            "CS1 has lectures on 4 days (more than 3).": 1
        }

    def test_a_whole_week_off_is_refused(self):
        assert validation_error(rules.DaysOff(days=5)) == (
            "Rule 1 (Days off): 5 days off out of 5 leaves none to teach on."
        )


class TestLeastDaysAWeek:
    WEEK = (
        lecture_at("Algebra", MON, 8),
        lecture_at("Logic", MON, 9),
        lecture_at("Optics", TUE, 8),
    )

    def test_each_missing_day_counts(self):
        assert violations_in(self.WEEK, rules.LeastDaysAWeek(days=2)) == {}
        assert violations_in(self.WEEK, rules.LeastDaysAWeek(days=4)) == {
            "CS1 has lectures on 2 days (fewer than 4).": 2
        }

    def test_more_days_than_the_week_has_is_refused(self):
        assert validation_error(rules.LeastDaysAWeek(days=6)).endswith("only 5 in the week.")
