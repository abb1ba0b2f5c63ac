from solver import rules
from tests.solver.rules.story import MON, TUE, faults, held


def through(day, *rooms):
    """One lecture an hour from 08:00, as long as there is a room or "" for none."""
    stops = ((hour, room) for hour, room in enumerate(rooms, 8) if room is not None)
    return [held(f"Algebra-{day}-{hour}", day, hour, room) for hour, room in stops]


class TestSameRoomInARow:
    def test_next_door_is_another_room(self):
        assert faults(through(MON, "N1", "N2"), rules.SameRoomInARow()) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 09:00) are back to back in "
            "different rooms.": 1
        }

    def test_staying_waiting_or_having_no_room(self):
        for rooms in (("N1", "N1"), ("N1", None, "N2"), ("N1", "")):
            assert faults(through(MON, *rooms), rules.SameRoomInARow()) == {}


class TestWaitToChangeBuilding:
    RULE = rules.WaitToChangeBuilding(periods=2)

    def test_one_period_is_not_two(self):
        assert faults(through(MON, "N1", None, "S1"), self.RULE) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 10:00) leave less than 2 periods "
            "to change buildings, for CS1.": 1
        }

    def test_the_wait_itself_or_the_same_building(self):
        assert faults(through(MON, "N1", None, None, "S1"), self.RULE) == {}
        assert faults(through(MON, "N1", "N2"), self.RULE) == {}


class TestMostBuildingChanges:
    def test_there_and_back_is_two_whatever_lies_between(self):
        week = through(MON, "N1", "N2", "", "S1", None, "N1")

        assert faults(week, rules.MostBuildingChanges(changes=2)) == {}
        assert faults(week, rules.MostBuildingChanges(changes=1)) == {
            "CS1 has 2 changes of building (more than 1) on Monday.": 1
        }

    def test_a_week_adds_up_its_days_but_not_its_nights(self):
        week = through(MON, "N1", "S1") + through(TUE, "N1", "S1")

        assert faults(week, rules.MostBuildingChanges(changes=1)) == {}
        assert faults(week, rules.MostBuildingChanges(changes=1, within="week")) == {
            "CS1 has 2 changes of building (more than 1).": 1
        }
