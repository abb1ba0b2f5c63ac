from dataclasses import replace
from fractions import Fraction

import pytest

from solver import rules
from solver.model import Period, Route, Student, Weeks
from tests.solver.rules.story import FRI, GRID, MON, TUE, held, violations_in

BOTH = "Algebra (Monday at 08:00) and Logic (Monday at 09:00)"


def logic_after_algebra(hour, day=MON, **fields):
    return [held("Algebra", MON, 8), held("Logic", day, hour, **fields)]


class TestShortestWait:
    def test_the_wait_itself_or_another_day_is_enough(self):
        assert violations_in(logic_after_algebra(11), rules.ShortestWait(periods=2)) == {}
        assert violations_in(logic_after_algebra(9, TUE), rules.ShortestWait(periods=2)) == {}

    def test_it_counts_from_the_end_of_a_long_lecture(self):
        week = [held("Algebra", MON, 8, length=2), held("Logic", MON, 11)]

        assert violations_in(week, rules.ShortestWait(periods=2)) == {
            "Algebra (Monday at 08:00) and Logic (Monday at 11:00) leave a wait of less than "
            "2 periods, for CS1.": 1
        }

    def test_only_the_weeks_that_both_are_held_in_count(self):
        assert violations_in(logic_after_algebra(9, weeks=Weeks.ODD), rules.ShortestWait()) == {
            f"{BOTH} leave a wait of less than 1 period in odd weeks, for CS1.": Fraction(1, 2)
        }


class TestNotBackToBack:
    def test_one_free_period_or_a_night_is_enough(self):
        overnight = [held("Algebra", MON, 15), held("Logic", TUE, 8)]

        assert violations_in(logic_after_algebra(10), rules.NotBackToBack()) == {}
        assert violations_in(overnight, rules.NotBackToBack()) == {}

    def test_adjacent_exams_are_a_violation(self):
        assert violations_in(logic_after_algebra(9), rules.NotBackToBack()) == {
            f"{BOTH} are back to back, for CS1.": 1
        }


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


class TestExamSpacing:
    @pytest.mark.parametrize(("apart", "extent"), [(1, 16), (2, 8), (3, 4), (4, 2), (5, 1), (6, 0)])
    def test_the_cost_halves_with_each_period(self, apart, extent):
        assert (
            sum(violations_in(logic_after_algebra(8 + apart), rules.ExamSpacing()).values())
            == extent
        )

    def test_it_counts_on_through_the_night(self):
        week = [held("Algebra", TUE, 9), held("Logic", MON, 15)]

        assert violations_in(week, rules.ExamSpacing()) == {
            "Algebra (Tuesday at 09:00) and Logic (Monday at 15:00) are 2 periods apart, "
            "for CS1.": 8
        }


class TestTravelTime:
    TEN_MINUTES_BETWEEN = replace(
        GRID, periods=tuple(Period(start, start + 50) for start in (480, 540, 600))
    )
    TOO_FAR = {f"{BOTH} leave too little time to travel between North and South, for CS1.": 1}

    def violations_for(self, rule, room="S1", hour=9, routes=(), **fields):
        week = [held("Algebra", MON, 8, "N1"), held("Logic", MON, hour, room, **fields)]
        return violations_in(week, rule, grid=self.TEN_MINUTES_BETWEEN, routes=routes)

    def test_a_route_may_take_the_whole_pause(self):
        assert self.violations_for(rules.TravelTime(), routes=(Route("North", "South", 10),)) == {}

    def test_a_longer_one_is_too_far_in_either_direction(self):
        for route in (Route("North", "South", 11), Route("South", "North", 11)):
            assert self.violations_for(rules.TravelTime(), routes=(route,)) == self.TOO_FAR

    def test_without_a_route_the_rule_gives_the_time(self):
        assert self.violations_for(rules.TravelTime(minutes=11)) == self.TOO_FAR
        assert (
            self.violations_for(rules.TravelTime(minutes=11), routes=(Route("North", "South", 5),))
            == {}
        )

    def test_the_same_building_or_a_free_period_leaves_time(self):
        assert self.violations_for(rules.TravelTime(minutes=70), room="N2") == {}
        assert self.violations_for(rules.TravelTime(minutes=70), hour=10) == {}

    def test_a_lecture_without_a_room_is_where_its_building_is(self):
        assert (
            self.violations_for(rules.TravelTime(minutes=11), room="", building="South")
            == self.TOO_FAR
        )
        assert self.violations_for(rules.TravelTime(minutes=11), room="") == {}


class TestRestOvernight:
    def test_evening_and_morning_add_up(self):
        week = [held("Algebra", MON, 14), held("Logic", TUE, 9)]

        assert violations_in(week, rules.RestOvernight(periods=2)) == {}
        assert violations_in(week, rules.RestOvernight(periods=3)) == {
            "Algebra (Monday at 14:00) and Logic (Tuesday at 09:00) leave fewer than 3 free "
            "periods overnight, for CS1.": 1
        }

    def test_the_last_day_borders_on_the_first_only_if_asked(self):
        week = [held("Algebra", FRI, 15), held("Logic", MON, 8)]

        assert violations_in(week, rules.RestOvernight()) == {}
        assert len(violations_in(week, rules.RestOvernight(after_last_day="the first"))) == 1
