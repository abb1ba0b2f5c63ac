from fractions import Fraction

from solver import rules
from solver.model import Weeks
from tests.solver.rules.story import FRI, MON, THU, TUE, WED, held, refusal, violations_in


def algebra_on(*days, **fields):
    return [held(f"Algebra-{index}", day, 8 + index, **fields) for index, day in enumerate(days)]


class TestMostDaysAWeek:
    def test_the_limit_itself_is_allowed(self):
        assert violations_in(algebra_on(MON, MON, FRI), rules.MostDaysAWeek(days=2)) == {}

    def test_it_counts_each_day_too_many(self):
        assert violations_in(algebra_on(MON, TUE, WED, FRI), rules.MostDaysAWeek(days=2)) == {
            "CS1 has lectures on 4 days (more than 2).": 2
        }

    def test_each_week_is_judged_alone(self):
        week = [held("Algebra", MON, 8), held("Lab", TUE, 8, weeks=Weeks.ODD)]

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
        assert refusal(rules.DaysOff(days=5)) == (
            "Rule 1 (Days off): 5 days off out of 5 leaves none to teach on."
        )


class TestCourseSpread:
    def test_just_enough_days(self):
        assert violations_in(algebra_on(MON, MON, TUE), rules.CourseSpread(days=2)) == {}

    def test_other_courses_do_not_help(self):
        week = [*algebra_on(MON, MON), held("Logic-1", TUE, 8), held("Logic-2", WED, 8)]

        assert violations_in(week, rules.CourseSpread(days=3)) == {
            "Algebra is taught on 1 day (fewer than 3).": 2,
            "Logic is taught on 2 days (fewer than 3).": 1,
        }

    def test_more_days_than_the_week_has_can_be_wished_but_not_required(self):
        assert violations_in(algebra_on(MON), rules.CourseSpread(days=6, weight=1)) == {
            "Algebra is taught on 1 day (fewer than 6).": 5
        }
        assert refusal(rules.CourseSpread(days=6)).endswith(
            "It asks for 6 days, but there are only 5 in the week."
        )


class TestLeastDaysAWeek:
    WEEK = (held("Algebra", MON, 8), held("Logic", MON, 9), held("Optics", TUE, 8))

    def test_each_missing_day_counts(self):
        assert violations_in(self.WEEK, rules.LeastDaysAWeek(days=2)) == {}
        assert violations_in(self.WEEK, rules.LeastDaysAWeek(days=4)) == {
            "CS1 has lectures on 2 days (fewer than 4).": 2
        }

    def test_more_days_than_the_week_has_is_refused(self):
        assert refusal(rules.LeastDaysAWeek(days=6)).endswith("only 5 in the week.")
