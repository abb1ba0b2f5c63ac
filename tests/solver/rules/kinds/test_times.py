"""Tests of the rules in `solver.rules.kinds.times`."""

from dataclasses import replace

from solver import rules
from solver.model import Scope
from solver.model.grid import even_periods
from tests.solver.rules.sample_week import (
    GRID,
    MON,
    TUE,
    algebra_and_logic,
    lecture_at,
    monday,
    taught_by,
    validation_error,
    violations_in,
)


class TestPreferredTimes:
    def test_it_needs_both_the_day_and_the_period(self):
        week = [
            lecture_at("Algebra", MON, 9),
            lecture_at("Logic", TUE, 9),
            lecture_at("Optics", MON, 10),
        ]

        assert violations_in(week, rules.PreferredTimes(days=(MON,), periods=(0, 1))) == {
            "Logic (Tuesday at 09:00) is outside its preferred times.": 1,
            "Optics (Monday at 10:00) is outside its preferred times.": 1,
        }

    def test_naming_only_days_allows_any_period(self):
        assert (
            violations_in([lecture_at("Algebra", MON, 15)], rules.PreferredTimes(days=(MON,))) == {}
        )

    def test_a_long_lecture_counts_the_part_outside(self):
        week = [lecture_at("Algebra", TUE, 9, length=3)]

        assert violations_in(week, rules.PreferredTimes(periods=(0, 1))) == {
            "Algebra (Tuesday at 09:00) is outside its preferred times.": 2
        }

    def test_no_times_or_a_day_that_does_not_exist_is_refused(self):
        assert validation_error(rules.PreferredTimes()).endswith(
            "It needs at least one day or period."
        )
        assert validation_error(rules.PreferredTimes(days=(5,))).endswith("from 0 to 4, not 5.")


class TestWithinTimes:
    RULE = rules.WithinTimes(times=((MON, 0), (MON, 1), (TUE, 2)))

    def test_each_period_outside_counts(self):
        assert violations_in([lecture_at("Algebra", MON, 8, length=2)], self.RULE) == {}
        assert violations_in([lecture_at("Algebra", TUE, 8, length=3)], self.RULE) == {
            "Algebra (Tuesday at 08:00) is outside its chosen times.": 2
        }

    def test_a_time_that_does_not_exist_is_refused(self):
        assert "is on day 0, period 8" in validation_error(rules.WithinTimes(times=((MON, 8),)))


class TestStartingTimes:
    RULE = rules.StartingTimes(times=((MON, 1),))

    def test_only_the_start_matters(self):
        assert violations_in([lecture_at("Algebra", MON, 9, length=3)], self.RULE) == {}

    def test_passing_through_the_time_is_not_starting_at_it(self):
        assert violations_in([lecture_at("Algebra", MON, 8, length=3)], self.RULE) == {
            "Algebra (Monday at 08:00) does not start at one of its chosen times.": 1
        }


class TestHalfDay:
    WEEK = (lecture_at("Algebra", MON, 11), lecture_at("Logic", MON, 12))

    def test_noon_is_not_in_the_morning(self):
        assert violations_in(self.WEEK, rules.HalfDay(half="morning")) == {
            "Logic (Monday at 12:00) is not in the morning.": 1
        }

    def test_eleven_is_not_in_the_afternoon(self):
        assert violations_in(self.WEEK, rules.HalfDay(half="afternoon")) == {
            "Algebra (Monday at 11:00) is not in the afternoon.": 1
        }

    def test_a_half_without_periods_is_refused(self):
        mornings = replace(GRID, periods=even_periods(4))

        assert validation_error(rules.HalfDay(half="afternoon"), grid=mornings).endswith(
            "No period starts in the afternoon."
        )


class TestEndsTheDay:
    RULE = rules.EndsTheDay(scope=Scope(courses=("Algebra",)))

    def test_a_later_lecture_of_its_students(self):
        assert violations_in(algebra_and_logic(MON, 14), self.RULE) == {
            "Algebra (Monday at 10:00) and Logic (Monday at 14:00) share students, "
            "whose day should end with Algebra.": 1
        }

    def test_earlier_ones_other_days_and_its_professors_do_not_count(self):
        teaching_on = [
            lecture_at("Algebra", MON, 10, professors=("Ada",)),
            taught_by("Ada", "Logic", MON, 14),
        ]

        for week in (algebra_and_logic(MON, 9), algebra_and_logic(TUE, 14), teaching_on):
            assert violations_in(week, self.RULE) == {}


class TestMostTimesUsed:
    RULE = rules.MostTimesUsed(
        periods=1, times=((MON, 0), (MON, 1)), scope=Scope(courses=("Algebra", "Logic"))
    )

    def test_two_of_the_times(self):
        week = [lecture_at("Algebra", MON, 8), lecture_at("Logic", MON, 9, groups=("MA1",))]

        assert violations_in(week, self.RULE) == {
            "The lectures of Algebra and Logic use 2 periods of Monday 08:00-10:00 "
            "(more than 1).": 1
        }

    def test_lectures_side_by_side_use_one_and_other_courses_none(self):
        week = [
            lecture_at("Algebra", MON, 8),
            lecture_at("Logic", MON, 8, groups=("MA1",)),
            *monday(9),
        ]

        assert violations_in(week, self.RULE) == {}
