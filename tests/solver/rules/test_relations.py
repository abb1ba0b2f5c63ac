from solver import rules
from solver.model import Scope, Weeks
from tests.solver.rules.story import MON, TUE, WED, held, refusal, violations_in

ALGEBRA = Scope(courses=("Algebra",))
NEEDS_SCOPE = "It needs the courses, lectures or tags that belong together."


def algebra_twice(day, hour, **fields):
    return [held("Algebra-1", MON, 9), held("Algebra-2", day, hour, **fields)]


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
            held("Algebra-1", MON, 8, weeks=Weeks.ODD),
            held("Algebra-2", MON, 9, weeks=Weeks.EVEN),
        ]

        assert violations_in(algebra_twice(MON, 12, groups=("MA1",)), rules.DifferentDays()) == {}
        assert violations_in(in_turn, rules.DifferentDays()) == {}

    def test_other_courses_count_only_when_their_lectures_are_named(self):
        week = [held("Algebra", MON, 8), held("Logic", MON, 9)]

        assert violations_in(week, rules.DifferentDays()) == {}
        assert violations_in(
            week, rules.DifferentDays(scope=Scope(lectures=("Algebra", "Logic")))
        ) == {"Algebra (Monday at 08:00) and Logic (Monday at 09:00) are on the same day.": 1}

    def test_a_distance_that_the_week_cannot_hold_is_refused(self):
        assert refusal(rules.DifferentDays(days=5)).endswith("there are only 5 in the week.")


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
        logic = [held("Logic-1", MON, 9, groups=()), held("Logic-2", TUE, 10, groups=())]
        both = Scope(courses=("Algebra", "Logic"))

        assert violations_in(algebra_twice(TUE, 9) + logic, rules.SameTime(scope=both)) == {
            "Algebra (Tuesday at 09:00) and Logic (Tuesday at 10:00) do not start at the same "
            "time.": 1
        }

    def test_everything_at_once_is_refused(self):
        assert refusal(rules.SameTime()).endswith(NEEDS_SCOPE)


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
        week = [*algebra_twice(MON, 10), held("Algebra-3", WED, 8), held("Algebra-4", WED, 9)]

        assert violations_in(week, rules.BackToBack(scope=ALGEBRA)) == {}

    def test_an_empty_scope_is_refused(self):
        assert refusal(rules.BackToBack()).endswith(NEEDS_SCOPE)


class TestHeldBefore:
    RULE = rules.HeldBefore(scope=ALGEBRA, courses=("Logic",))

    def logic_at(self, day, hour):
        week = [held("Algebra", TUE, 9, length=2), held("Logic", day, hour, groups=())]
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
        assert refusal(rules.HeldBefore(scope=ALGEBRA, courses=("Algebra",))).endswith(
            "The course 'Algebra' cannot come before itself."
        )
