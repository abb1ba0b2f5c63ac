"""Tests of the rules in `solver.rules.kinds.days`."""

from fractions import Fraction

from solver import rules
from solver.model import Owner, Unavailability, Weeks
from tests.solver.rules.sample_week import MON, monday, validation_error, violations_in, with_breaks


class TestNoGaps:
    def test_busy_in_four_periods_in_a_row_is_no_gap(self):
        assert violations_in(monday(8, 9, 10, 11), rules.NoGaps()) == {}

    def test_busy_in_the_first_and_fourth_is_two_periods_of_gap(self):
        assert violations_in(monday(8, 11), rules.NoGaps()) == {
            "CS1 has a gap of 2 periods on Monday.": 2
        }

    def test_the_allowance_is_for_the_whole_day(self):
        week = monday(8, 10, 12)

        assert violations_in(week, rules.NoGaps(periods=2)) == {}
        assert violations_in(week, rules.NoGaps(periods=1)) == {
            "CS1 has gaps of 2 periods on Monday.": 1
        }

    def test_an_odd_week_lecture_fills_a_gap_in_odd_weeks_only(self):
        week = monday(8, 10) + monday(9, weeks=Weeks.ODD)

        assert violations_in(week, rules.NoGaps()) == {
            "CS1 has a gap of 1 period on Monday in even weeks.": Fraction(1, 2)
        }

    def test_a_break_is_not_a_gap(self):
        assert violations_in(monday(8, 10), rules.NoGaps(), grid=with_breaks(9)) == {}

    def test_cannot_is_not_a_gap_but_would_rather_not_is(self):
        def gaps(weight):
            unavailability = Unavailability(Owner.GROUP, "CS1", frozenset({(MON, 1)}), weight)
            return violations_in(monday(8, 10), rules.NoGaps(), unavailabilities=(unavailability,))

        assert gaps(None) == {}
        assert gaps(1) == {"CS1 has a gap of 1 period on Monday.": 1}


class TestLongestWait:
    def test_each_wait_is_judged_alone(self):
        assert violations_in(monday(8, 10, 12), rules.LongestWait(periods=1)) == {}

    def test_it_counts_the_excess(self):
        assert violations_in(monday(8, 12), rules.LongestWait(periods=1)) == {
            "CS1 has a wait of 3 periods on Monday.": 2
        }

    def test_a_break_shortens_a_wait(self):
        assert violations_in(monday(8, 11), rules.LongestWait(periods=1), grid=with_breaks(9)) == {}


class TestEarlyStart:
    def test_the_allowed_delay_is_free(self):
        assert violations_in(monday(9), rules.EarlyStart(periods=1)) == {}
        assert violations_in(monday(11), rules.EarlyStart(periods=1)) == {
            "CS1 has 3 free periods before the first lecture on Monday.": 2
        }

    def test_a_day_begins_after_its_breaks(self):
        assert violations_in(monday(10), rules.EarlyStart(), grid=with_breaks(8, 9)) == {}


class TestMostPeriodsADay:
    def test_the_limit_itself_is_allowed(self):
        assert violations_in(monday(8, 10, 12), rules.MostPeriodsADay(periods=3)) == {}

    def test_long_lectures_count_in_full(self):
        assert violations_in(monday(8, 12, length=3), rules.MostPeriodsADay(periods=4)) == {
            "CS1 has 6 periods (more than 4) on Monday.": 2
        }

    def test_odd_and_even_weeks_do_not_add_up(self):
        week = monday(8, weeks=Weeks.ODD) + monday(9, weeks=Weeks.EVEN)

        assert violations_in(week, rules.MostPeriodsADay(periods=1)) == {}


class TestLeastPeriodsADay:
    def test_the_limit_itself_and_free_days_are_allowed(self):
        assert violations_in(monday(8, 12), rules.LeastPeriodsADay(periods=2)) == {}

    def test_it_counts_what_is_missing(self):
        assert violations_in(monday(8), rules.LeastPeriodsADay(periods=3)) == {
            "CS1 has only 1 period (fewer than 3) on Monday.": 2
        }

    def test_more_than_a_day_holds_is_refused(self):
        assert validation_error(rules.LeastPeriodsADay(periods=9)) == (
            "Rule 1 (Least hours a day): It asks for 9 periods, but there are only 8 in a day."
        )


class TestMostPeriodsInARow:
    def test_a_free_period_ends_a_run(self):
        assert violations_in(monday(8, 9, 11, 12), rules.MostPeriodsInARow(periods=2)) == {}

    def test_each_run_counts_its_excess(self):
        assert violations_in(
            monday(8, 9, 10, 12, 13, 14, 15), rules.MostPeriodsInARow(periods=2)
        ) == {
            "CS1 has 3 periods in a row on Monday.": 1,
            "CS1 has 4 periods in a row on Monday.": 2,
        }


class TestLoneLecture:
    def test_two_lectures_however_far_apart_are_worth_coming_in_for(self):
        assert violations_in(monday(8, 15), rules.LoneLecture()) == {}

    def test_a_single_lecture_is_lone(self):
        assert violations_in(monday(8), rules.LoneLecture()) == {
            "CS1 has only 1 period of teaching on Monday.": 1
        }

    def test_a_long_one_is_lone_only_up_to_the_length_given(self):
        assert violations_in(monday(8, length=3), rules.LoneLecture(periods=2)) == {}
        assert violations_in(monday(8, length=2), rules.LoneLecture(periods=2)) == {
            "CS1 has only 2 periods of teaching on Monday.": 1
        }


class TestFreeLastPeriod:
    def test_the_period_before_it_is_free_to_use(self):
        assert violations_in(monday(14), rules.FreeLastPeriod()) == {}

    def test_a_lecture_that_runs_into_it_counts(self):
        assert violations_in(monday(14, length=2), rules.FreeLastPeriod()) == {
            "CS1 has a lecture in the last period on Monday.": 1
        }


class TestLunchBreak:
    def test_any_free_period_of_the_window_will_do(self):
        assert violations_in(monday(11, 12, 14), rules.LunchBreak(within=(3, 4, 5))) == {}

    def test_a_full_window_leaves_none(self):
        assert violations_in(monday(11, 12, 13), rules.LunchBreak(within=(3, 4, 5))) == {
            "CS1 has no lunch break on Monday.": 1
        }

    def test_a_long_break_must_be_in_one_piece(self):
        lunch = rules.LunchBreak(periods=2, within=(3, 4, 5))

        assert violations_in(monday(11), lunch) == {}
        assert violations_in(monday(12), lunch) == {"CS1 has no lunch break on Monday.": 1}

    def test_a_break_longer_than_its_window_is_refused(self):
        assert validation_error(rules.LunchBreak(periods=2, within=(3, 5))) == (
            "Rule 1 (Lunch break): A break of 2 periods does not fit in those chosen."
        )
