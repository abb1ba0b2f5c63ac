from solver import rules
from solver.model import Scope
from tests.solver.rules.story import MON, TUE, held, refusal, taught_by, violations_in, with_breaks

LOGIC_FIRST = Scope(lectures=("Logic", "Algebra"))


def algebra_and_logic(day, hour, **fields):
    return [held("Algebra", MON, 10), held("Logic", day, hour, **fields)]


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
            return [held(f"Algebra-{hour}", MON, hour) for hour in hours]

        rule = rules.InOneBlock(scope=Scope(courses=("Algebra",)))

        assert violations_in(algebra(10, 8, 9), rule) == {}
        assert violations_in(algebra(8, 9, 11), rule) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 11:00) are not in one block.": 1
        }


class TestEndsTheDay:
    RULE = rules.EndsTheDay(scope=Scope(courses=("Algebra",)))

    def test_a_later_lecture_of_its_students(self):
        assert violations_in(algebra_and_logic(MON, 14), self.RULE) == {
            "Algebra (Monday at 10:00) and Logic (Monday at 14:00) share students, "
            "whose day should end with Algebra.": 1
        }

    def test_earlier_ones_other_days_and_its_professors_do_not_count(self):
        teaching_on = [
            held("Algebra", MON, 10, professors=("Ada",)),
            taught_by("Ada", "Logic", MON, 14),
        ]

        for week in (algebra_and_logic(MON, 9), algebra_and_logic(TUE, 14), teaching_on):
            assert violations_in(week, self.RULE) == {}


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
        assert refusal(self.RULE).endswith("the tag 'lab', which no course or lecture has.")
