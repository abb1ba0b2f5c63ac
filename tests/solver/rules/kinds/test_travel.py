"""Tests of the rules in `solver.rules.kinds.travel`."""

from dataclasses import replace

from solver import rules
from solver.model import Period, Route
from tests.solver.rules.sample_week import GRID, MON, TUE, lecture_at, violations_in

BOTH = "Algebra (Monday at 08:00) and Logic (Monday at 09:00)"


def lectures_in_rooms(day, *rooms):
    """Return a lecture an hour from 08:00 in each room.

    "" gives a lecture without a room, and None leaves the hour free.
    """
    stops = ((hour, room) for hour, room in enumerate(rooms, 8) if room is not None)
    return [lecture_at(f"Algebra-{day}-{hour}", day, hour, room) for hour, room in stops]


class TestTravelTime:
    TEN_MINUTES_BETWEEN = replace(
        GRID, periods=tuple(Period(start, start + 50) for start in (480, 540, 600))
    )
    TOO_FAR = {f"{BOTH} leave too little time to travel between North and South, for CS1.": 1}

    def violations_for(self, rule, room="S1", hour=9, routes=(), **fields):
        week = [lecture_at("Algebra", MON, 8, "N1"), lecture_at("Logic", MON, hour, room, **fields)]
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


class TestSameRoomInARow:
    def test_next_door_is_another_room(self):
        assert violations_in(lectures_in_rooms(MON, "N1", "N2"), rules.SameRoomInARow()) == {
            "Algebra (Monday at 08:00) and Algebra (Monday at 09:00) are back to back in "
            "different rooms.": 1
        }

    def test_staying_waiting_or_having_no_room(self):
        for rooms in (("N1", "N1"), ("N1", None, "N2"), ("N1", "")):
            assert violations_in(lectures_in_rooms(MON, *rooms), rules.SameRoomInARow()) == {}
