from solver import rules
from solver.model import Pin, Scope
from tests.solver.rules.story import MON, TUE, WED, held, refusal, report_on, violations_in


class TestRoomCapacity:
    def test_a_full_room_is_large_enough(self):
        assert violations_in([held("Algebra", MON, 8, "N1", size=30)]) == {}

    def test_it_holds_without_being_stated(self):
        assert violations_in([held("Algebra", MON, 8, "N1", size=32)]) == {
            "Algebra (Monday at 08:00) is in N1, with 30 seats for 32 students.": 2
        }

    def test_a_wish_replaces_the_requirement_only_where_it_applies(self):
        week = [held("Algebra", MON, 8, "N1", size=32), held("Logic", TUE, 8, "N1", size=31)]

        report = report_on(week, rules.RoomCapacity(scope=Scope(courses=("Algebra",)), weight=5))

        assert (report.hard, report.soft) == (1, 10)


class TestRoomFeatures:
    def test_a_room_may_have_more_than_is_needed(self):
        assert violations_in([held("Algebra", MON, 8, "S1", features=("sink",))]) == {}

    def test_each_missing_feature_counts(self):
        assert violations_in([held("Algebra", MON, 8, "N2", features=("sink", "projector"))]) == {
            "Algebra (Monday at 08:00) is in N2, without projector and sink.": 2
        }

    def test_every_room_of_a_split_exam_needs_them(self):
        week = [held("Algebra", MON, 8, "N1+N2", features=("projector",))]

        assert violations_in(week, rules.SplitRooms(), rules.RoomFeatures(weight=1)) == {
            "Algebra (Monday at 08:00) is in N1 and N2, without projector.": 1
        }


class TestPreferredRooms:
    def test_any_of_them_or_no_room_at_all_will_do(self):
        week = [held("Algebra", MON, 8, "N2"), held("Walk", MON, 9)]

        assert violations_in(week, rules.PreferredRooms(rooms=("N1", "N2"))) == {}

    def test_another_room_is_a_violation(self):
        assert violations_in(
            [held("Algebra", MON, 8, "S1")], rules.PreferredRooms(rooms=("N1",))
        ) == {"Algebra (Monday at 08:00) is in S1, not in one of its preferred rooms.": 1}

    def test_no_room_or_a_missing_one_is_refused(self):
        assert refusal(rules.PreferredRooms()).endswith('"Rooms" needs at least one entry.')
        assert refusal(rules.PreferredRooms(rooms=("X9",))).endswith(
            "It names the room 'X9', which does not exist."
        )


class TestRoomStability:
    def test_each_course_may_have_its_own_room(self):
        week = [
            held("Algebra-1", MON, 8, "N1"),
            held("Algebra-2", TUE, 8, "N1"),
            held("Logic", WED, 8, "N2"),
        ]

        assert violations_in(week, rules.RoomStability()) == {}

    def test_it_counts_each_room_beyond_the_first(self):
        week = [held(f"Algebra-{day}", day, 8, room) for day, room in enumerate(["N1", "S1", "N2"])]

        assert violations_in(week, rules.RoomStability()) == {
            "Algebra uses 3 rooms: N1, N2 and S1.": 2
        }

    def test_a_lab_need_not_be_in_the_lecture_room(self):
        week = [
            held("Algebra-1", MON, 8, "N1"),
            held("Algebra-2", TUE, 8, "S1", features=("sink",)),
        ]

        assert violations_in(week, rules.RoomStability()) == {}


class TestMostRooms:
    WEEK = tuple(
        held(f"Algebra-{index}", MON, 8 + index, room)
        for index, room in enumerate(["N1", "N2", "S1", ""])
    )

    def test_a_lecture_without_a_room_uses_none(self):
        assert violations_in(self.WEEK, rules.MostRooms(most=3)) == {}

    def test_each_room_too_many_counts(self):
        assert violations_in(self.WEEK, rules.MostRooms(most=1)) == {
            "The lectures of Algebra use 3 rooms (more than 1).": 2
        }


class TestRoomOptional:
    WEEK = (held("Algebra", MON, 8, needs_room=True),)

    def test_as_a_wish_it_puts_a_cost_on_what_was_forbidden(self):
        assert violations_in(self.WEEK) == {"Algebra has no room.": 1}
        assert violations_in(self.WEEK, rules.RoomOptional(weight=4)) == {
            "Algebra (Monday at 08:00) has no room.": 1
        }

    def test_as_a_requirement_it_only_allows(self):
        assert (
            violations_in(self.WEEK, rules.RoomOptional(), rules.PreferredRooms(rooms=("N1",)))
            == {}
        )

    def test_a_pinned_room_cannot_be_given_up(self):
        week = [held("Algebra", MON, 8, needs_room=True, pin=Pin(rooms=("N1",)))]

        assert violations_in(week, rules.RoomOptional()) == {"Algebra has no room.": 1}
