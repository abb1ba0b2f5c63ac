"""Tests of the rules in `solver.rules.kinds.itc2007`."""

from solver import rules
from solver.model import Scope
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    WED,
    algebra_on,
    lecture_at,
    monday,
    report_on,
    validation_error,
    violations_in,
)


class TestRoomCapacity:
    def test_a_full_room_is_large_enough(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N1", size=30)]) == {}

    def test_it_holds_without_being_stated(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N1", size=32)]) == {
            "Algebra (Monday at 08:00) is in N1, with 30 seats for 32 students.": 2
        }

    def test_a_wish_replaces_the_requirement_only_where_it_applies(self):
        week = [
            lecture_at("Algebra", MON, 8, "N1", size=32),
            lecture_at("Logic", TUE, 8, "N1", size=31),
        ]

        report = report_on(week, rules.RoomCapacity(scope=Scope(courses=("Algebra",)), weight=5))

        assert (report.hard, report.soft) == (1, 10)


class TestCourseSpread:
    def test_just_enough_days(self):
        assert violations_in(algebra_on(MON, MON, TUE), rules.CourseSpread(days=2)) == {}

    def test_other_courses_do_not_help(self):
        week = [*algebra_on(MON, MON), lecture_at("Logic-1", TUE, 8), lecture_at("Logic-2", WED, 8)]

        assert violations_in(week, rules.CourseSpread(days=3)) == {
            "Algebra is taught on 1 day (fewer than 3).": 2,
            "Logic is taught on 2 days (fewer than 3).": 1,
        }

    def test_more_days_than_the_week_has_can_be_wished_but_not_required(self):
        assert violations_in(algebra_on(MON), rules.CourseSpread(days=6, weight=1)) == {
            "Algebra is taught on 1 day (fewer than 6).": 5
        }
        assert validation_error(rules.CourseSpread(days=6)).endswith(
            "It asks for 6 days, but there are only 5 in the week."
        )


class TestIsolatedLectures:
    def test_neighbours_are_not_isolated(self):
        assert violations_in(monday(8, 9), rules.IsolatedLectures()) == {}

    def test_each_one_counts_even_at_the_ends_of_the_day(self):
        assert violations_in(monday(8, 10, 11, 15), rules.IsolatedLectures()) == {
            "CS1 has 2 isolated lectures on Monday.": 2
        }

    def test_the_next_morning_is_no_neighbour(self):
        week = [lecture_at("Algebra", MON, 15), lecture_at("Logic", TUE, 8)]

        assert violations_in(week, rules.IsolatedLectures()) == {
            "CS1 has 1 isolated lecture on Monday.": 1,
            "CS1 has 1 isolated lecture on Tuesday.": 1,
        }

    def test_a_long_lecture_is_isolated_only_up_to_the_length_given(self):
        assert violations_in(monday(8, length=3), rules.IsolatedLectures(periods=2)) == {}
        assert violations_in(monday(8, length=2), rules.IsolatedLectures(periods=2)) == {
            "CS1 has 1 isolated lecture on Monday.": 1
        }


class TestRoomStability:
    def test_each_course_may_have_its_own_room(self):
        week = [
            lecture_at("Algebra-1", MON, 8, "N1"),
            lecture_at("Algebra-2", TUE, 8, "N1"),
            lecture_at("Logic", WED, 8, "N2"),
        ]

        assert violations_in(week, rules.RoomStability()) == {}

    def test_it_counts_each_room_beyond_the_first(self):
        week = [
            lecture_at(f"Algebra-{day}", day, 8, room)
            for day, room in enumerate(["N1", "S1", "N2"])
        ]

        assert violations_in(week, rules.RoomStability()) == {
            "Algebra uses 3 rooms: N1, N2 and S1.": 2
        }

    def test_a_lab_need_not_be_in_the_lecture_room(self):
        week = [
            lecture_at("Algebra-1", MON, 8, "N1"),
            lecture_at("Algebra-2", TUE, 8, "S1", features=("sink",)),
        ]

        assert violations_in(week, rules.RoomStability()) == {}
