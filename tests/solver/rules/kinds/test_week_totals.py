"""Tests of the rules in `solver.rules.kinds.week_totals`."""

from solver import rules
from solver.model import Weeks
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    WED,
    lecture_at,
    monday,
    violations_in,
    with_breaks,
)


def lectures_on(day, *hours, **fields):
    return [lecture_at(f"Day{day}At{hour}", day, hour, **fields) for hour in hours]


class TestMostGapsAWeek:
    def test_the_days_add_up(self):
        week = lectures_on(MON, 8, 10) + lectures_on(TUE, 8, 11)

        assert violations_in(week, rules.MostGapsAWeek(periods=3)) == {}
        assert violations_in(week, rules.MostGapsAWeek(periods=1)) == {
            "CS1 has 3 periods of gap (more than 1).": 2
        }

    def test_a_break_is_no_gap(self):
        assert (
            violations_in(monday(8, 10), rules.MostGapsAWeek(periods=0), grid=with_breaks(9)) == {}
        )

    def test_a_gap_in_half_of_the_weeks_costs_half(self):
        week = lectures_on(MON, 8, 10) + lectures_on(MON, 9, weeks=Weeks.ODD)

        assert violations_in(week, rules.MostGapsAWeek(periods=0)) == {
            "CS1 has 1 period of gap (more than 0) in even weeks.": 0.5
        }


class TestMostLateStarts:
    def test_the_days_add_up(self):
        week = lectures_on(MON, 9) + lectures_on(TUE, 9) + lectures_on(WED, 8)

        assert violations_in(week, rules.MostLateStarts(periods=2)) == {}
        assert violations_in(week, rules.MostLateStarts(periods=1)) == {
            "CS1 has days that start 2 periods late in all (more than 1).": 1
        }

    def test_a_break_does_not_make_a_day_late(self):
        assert violations_in(monday(9), rules.MostLateStarts(periods=0), grid=with_breaks(8)) == {}


class TestMostDaysAtTimes:
    LATE = rules.MostDaysAtTimes(days=1, within=(6, 7))

    def test_two_late_days(self):
        assert violations_in(lectures_on(MON, 15) + lectures_on(TUE, 13, length=2), self.LATE) == {
            "CS1 has lectures in 14:00-16:00 on 2 days (more than 1).": 1
        }

    def test_a_day_counts_once_and_an_earlier_one_not_at_all(self):
        assert violations_in(lectures_on(MON, 14, 15) + lectures_on(TUE, 13), self.LATE) == {}


class TestLongestDay:
    def test_the_span_counts_the_gaps_in_it(self):
        assert violations_in(monday(8, 11), rules.LongestDay(periods=4)) == {}
        assert violations_in(monday(8, 13), rules.LongestDay(periods=4)) == {
            "CS1 has days that span more than 4 periods, by 2 in all.": 2
        }

    def test_the_overtime_can_be_used_once_a_week(self):
        rule = rules.LongestDay(periods=4, overtime=1)

        assert violations_in(lectures_on(MON, 8, 12) + lectures_on(TUE, 8, 11), rule) == {}
        assert list(
            violations_in(lectures_on(MON, 8, 12) + lectures_on(TUE, 8, 12), rule).values()
        ) == [1]
