"""Tests of the rules in `solver.rules.kinds.proximity`."""

from solver import rules
from solver.model import Scope, Weeks
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    WED,
    algebra_twice,
    lecture_at,
    validation_error,
    violations_in,
    with_breaks,
)

SENTENCE_START = "Algebra (Monday at 09:00) and Algebra"


def algebra_for_two_groups(day, hour, **fields):
    """Return two Algebra lectures for different groups, so that they may overlap."""
    return [
        lecture_at("Algebra-1", MON, 9),
        lecture_at("Algebra-2", day, hour, groups=("MA1",), **fields),
    ]


class TestDifferentDays:
    def test_two_lectures_of_a_course_on_one_day(self):
        assert violations_in(algebra_twice(MON, 12), rules.DifferentDays()) == {
            "Algebra (Monday at 09:00) and Algebra (Monday at 12:00) are on the same day.": 1
        }

    def test_the_distance_itself_is_enough(self):
        assert violations_in(algebra_twice(WED, 8), rules.DifferentDays(days=2)) == {}
        assert violations_in(algebra_twice(TUE, 8), rules.DifferentDays(days=2)) == {
            "Algebra (Monday at 09:00) and Algebra (Tuesday at 08:00) are fewer than 2 days "
            "apart.": 1
        }

    def test_other_students_or_other_weeks_do_not_count(self):
        in_turn = [
            lecture_at("Algebra-1", MON, 8, weeks=Weeks.ODD),
            lecture_at("Algebra-2", MON, 9, weeks=Weeks.EVEN),
        ]

        assert violations_in(algebra_twice(MON, 12, groups=("MA1",)), rules.DifferentDays()) == {}
        assert violations_in(in_turn, rules.DifferentDays()) == {}

    def test_other_courses_count_only_when_their_lectures_are_named(self):
        week = [lecture_at("Algebra", MON, 8), lecture_at("Logic", MON, 9)]

        assert violations_in(week, rules.DifferentDays()) == {}
        assert violations_in(
            week, rules.DifferentDays(scope=Scope(lectures=("Algebra", "Logic")))
        ) == {"Algebra (Monday at 08:00) and Logic (Monday at 09:00) are on the same day.": 1}

    def test_a_distance_that_the_week_cannot_hold_is_refused(self):
        assert validation_error(rules.DifferentDays(days=5)).endswith(
            "there are only 5 in the week."
        )


class TestMostMeetingsADay:
    def test_lectures_are_counted_not_periods(self):
        assert (
            violations_in(
                algebra_for_two_groups(MON, 11, length=3), rules.MostMeetingsADay(meetings=2)
            )
            == {}
        )
        assert violations_in(
            algebra_for_two_groups(MON, 11), rules.MostMeetingsADay(meetings=1)
        ) == {"There are 2 meetings of Algebra (more than 1) on Monday.": 1}

    def test_only_the_weeks_with_too_many_count(self):
        assert violations_in(
            algebra_for_two_groups(MON, 11, weeks=Weeks.ODD), rules.MostMeetingsADay(meetings=1)
        ) == {"There are 2 meetings of Algebra (more than 1) on Monday in odd weeks.": 0.5}


class TestAdjacentOnADay:
    def test_a_break_between_them_is_a_violation(self):
        assert violations_in(
            algebra_for_two_groups(MON, 11), rules.AdjacentOnADay(), grid=with_breaks(10)
        ) == {f"{SENTENCE_START} (Monday at 11:00) share a day but are not back to back.": 1}

    def test_either_side_or_another_day(self):
        for day, hour in ((MON, 8), (MON, 10), (TUE, 14)):
            assert violations_in(algebra_for_two_groups(day, hour), rules.AdjacentOnADay()) == {}


class TestKeptApart:
    def test_at_once(self):
        assert violations_in(algebra_for_two_groups(MON, 8, length=2), rules.KeptApart()) == {
            f"{SENTENCE_START} (Monday at 08:00) overlap.": 1
        }
        assert violations_in(algebra_for_two_groups(MON, 10), rules.KeptApart()) == {}

    def test_the_distance_itself_is_enough(self):
        assert violations_in(algebra_for_two_groups(MON, 12), rules.KeptApart(periods=2)) == {}
        assert violations_in(algebra_for_two_groups(MON, 11), rules.KeptApart(periods=2)) == {
            f"{SENTENCE_START} (Monday at 11:00) are less than 2 periods apart.": 1
        }

    def test_other_courses_count_only_when_their_lectures_are_named(self):
        week = [lecture_at("Algebra", MON, 8), lecture_at("Logic", MON, 8, groups=("MA1",))]

        assert violations_in(week, rules.KeptApart()) == {}
        assert (
            len(violations_in(week, rules.KeptApart(scope=Scope(lectures=("Logic", "Algebra")))))
            == 1
        )


class TestWithinDays:
    def test_the_same_day(self):
        assert violations_in(algebra_for_two_groups(MON, 15), rules.WithinDays()) == {}
        assert violations_in(algebra_for_two_groups(TUE, 9), rules.WithinDays()) == {
            f"{SENTENCE_START} (Tuesday at 09:00) are 1 day apart.": 1
        }

    def test_the_distance_itself_is_allowed(self):
        assert violations_in(algebra_for_two_groups(WED, 9), rules.WithinDays(days=2)) == {}
        assert len(violations_in(algebra_for_two_groups(WED, 9), rules.WithinDays(days=1))) == 1


class TestSameHour:
    def test_another_hour(self):
        assert violations_in(algebra_for_two_groups(WED, 10), rules.SameHour()) == {
            f"{SENTENCE_START} (Wednesday at 10:00) start at different times of day.": 1
        }

    def test_the_day_and_the_length_do_not_matter(self):
        assert violations_in(algebra_for_two_groups(WED, 9, length=2), rules.SameHour()) == {}
