from solver import rules
from tests.solver.rules.story import MON, TUE, held, violations_in


def lectures_in_rooms(day, *rooms):
    """Return a lecture an hour from 08:00 in each room.

    "" gives a lecture without a room, and None leaves the hour free.
    """
    stops = ((hour, room) for hour, room in enumerate(rooms, 8) if room is not None)
    return [held(f"Algebra-{day}-{hour}", day, hour, room) for hour, room in stops]


class TestSameRoomInARow:
    def test_next_door_is_another_room(self):
        assert violations_in(lectures_in_rooms(MON, "N1", "N2"), rules.SameRoomInARow()) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 09:00) are back to back in "
            "different rooms.": 1
        }

    def test_staying_waiting_or_having_no_room(self):
        for rooms in (("N1", "N1"), ("N1", None, "N2"), ("N1", "")):
            assert violations_in(lectures_in_rooms(MON, *rooms), rules.SameRoomInARow()) == {}


class TestWaitToChangeBuilding:
    RULE = rules.WaitToChangeBuilding(periods=2)

    def test_a_shorter_wait_is_a_violation(self):
        assert violations_in(lectures_in_rooms(MON, "N1", None, "S1"), self.RULE) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 10:00) leave less than 2 periods "
            "to change buildings, for CS1.": 1
        }

    def test_the_wait_itself_or_the_same_building(self):
        assert violations_in(lectures_in_rooms(MON, "N1", None, None, "S1"), self.RULE) == {}
        assert violations_in(lectures_in_rooms(MON, "N1", "N2"), self.RULE) == {}


class TestMostBuildingChanges:
    def test_there_and_back_is_two_whatever_lies_between(self):
        week = lectures_in_rooms(MON, "N1", "N2", "", "S1", None, "N1")

        assert violations_in(week, rules.MostBuildingChanges(changes=2)) == {}
        assert violations_in(week, rules.MostBuildingChanges(changes=1)) == {
            "CS1 has 2 changes of building (more than 1) on Monday.": 1
        }

    def test_a_week_adds_up_its_days_but_not_its_nights(self):
        week = lectures_in_rooms(MON, "N1", "S1") + lectures_in_rooms(TUE, "N1", "S1")

        assert violations_in(week, rules.MostBuildingChanges(changes=1)) == {}
        assert violations_in(week, rules.MostBuildingChanges(changes=1, within="week")) == {
            "CS1 has 2 changes of building (more than 1).": 1
        }
