"""Tests of the rules in `solver.rules.kinds.exam_rooms`."""

from solver import rules
from solver.model import Scope
from tests.solver.rules.sample_week import (
    MON,
    lecture_at,
    taught_by,
    validation_error,
    violations_in,
)

AT_ONCE = "Algebra and Logic at once on Monday at 08:00"


def exams(first, second):
    return [
        lecture_at("Algebra", MON, 8, "N1", size=first),
        lecture_at("Logic", MON, 8, "N1", size=second, groups=("MA1",)),
    ]


class TestShareRooms:
    def test_two_exams_may_fill_a_room(self):
        assert violations_in(exams(20, 10), rules.ShareRooms()) == {}

    def test_two_exams_may_not_overfill_a_room(self):
        assert violations_in(exams(20, 12), rules.ShareRooms()) == {
            "Algebra and Logic need 32 seats in N1, which has 30, on Monday at 08:00.": 2
        }

    def test_an_excepted_exam_has_its_room_to_itself(self):
        rule = rules.ShareRooms(exceptions=Scope(courses=("Logic",)))

        assert violations_in(exams(1, 1), rule) == {f"N1 holds {AT_ONCE}.": 1}

    def test_a_split_exam_shares_none_of_its_rooms(self):
        week = [
            lecture_at("Algebra", MON, 8, "N1+N2"),
            lecture_at("Logic", MON, 8, "N1", groups=("MA1",)),
        ]

        assert violations_in(week, rules.ShareRooms(), rules.SplitRooms()) == {
            f"N1 holds {AT_ONCE}.": 1
        }

    def test_stating_it_twice_is_refused(self):
        assert "only once" in validation_error(rules.ShareRooms(), rules.ShareRooms(weight=1))


class TestSplitRooms:
    def test_the_seats_of_its_rooms_add_up(self):
        assert (
            violations_in(
                [lecture_at("Algebra", MON, 8, "N1+N2", size=60)], rules.SplitRooms(rooms=2)
            )
            == {}
        )
        assert violations_in(
            [lecture_at("Algebra", MON, 8, "N1+N2", size=61)], rules.SplitRooms(rooms=2)
        ) == {"Algebra (Monday at 08:00) is in N1 and N2, with 60 seats for 61 students.": 1}

    def test_it_counts_each_room_too_many(self):
        assert violations_in(
            [lecture_at("Algebra", MON, 8, "N1+N2+S1")], rules.SplitRooms(rooms=1)
        ) == {"Algebra (Monday at 08:00) is in N1, N2 and S1, more than 1 room.": 2}


class TestInvigilateOneRoom:
    def violations_for(self, room, hour=8, **fields):
        week = [
            taught_by("Ada", "Algebra", MON, 8, "N1", **fields),
            taught_by("Ada", "Logic", MON, hour, room, **fields),
        ]
        return violations_in(week, rules.ShareRooms(), rules.InvigilateOneRoom())

    def test_one_room_or_one_after_the_other(self):
        assert self.violations_for("N1") == {}
        assert self.violations_for("N2", hour=9) == {}

    def test_two_rooms_at_once(self):
        assert self.violations_for("N2") == {
            "Algebra (Monday at 08:00) and Logic (Monday at 08:00) are watched at once but are "
            "not in one room, for Ada.": 1
        }

    def test_students_still_sit_one_exam_at_a_time(self):
        assert self.violations_for("N1", groups=("MA1",)) == {f"MA1 has {AT_ONCE}.": 1}


class TestInvigilateEachRoom:
    def faults(self, rooms, *professors):
        exam = lecture_at("Algebra", MON, 8, rooms, professors=professors)
        return violations_in([exam], rules.SplitRooms(), rules.InvigilateEachRoom())

    def test_one_invigilator_cannot_watch_two_rooms(self):
        assert self.faults("N1+N2", "Ada") == {
            "Algebra (Monday at 08:00) is in N1 and N2, but only 1 person watches it, "
            "so a room has no invigilator.": 1
        }

    def test_two_invigilators_can(self):
        assert self.faults("N1+N2", "Ada", "Emmy") == {}

    def test_each_room_without_one_counts(self):
        assert list(self.faults("N1+N2+S1", "Ada").values()) == [2]
        assert list(self.faults("N1+N2+S1").values()) == [3]

    def test_an_exam_in_one_room_is_not_judged(self):
        assert self.faults("N1") == {}


class TestSplitInOneBuilding:
    def faults(self, rooms):
        exam = lecture_at("Algebra", MON, 8, rooms)
        return violations_in([exam], rules.SplitRooms(), rules.SplitInOneBuilding())

    def test_two_rooms_of_one_building_are_fine(self):
        assert self.faults("N1+N2") == {}

    def test_a_second_building_counts_once(self):
        assert self.faults("N1+N2+S1") == {
            "Algebra (Monday at 08:00) is in N1, N2 and S1, which are in 2 different buildings.": 1
        }
