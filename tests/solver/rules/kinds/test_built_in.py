"""Tests of the rules in `solver.rules.kinds.built_in`."""

import pytest

from solver.model import Course, Group, Owner, Pin, Programme, Unavailability, Weeks
from tests.solver.rules.sample_week import (
    MON,
    TUE,
    lecture_at,
    report_on,
    taught_by,
    violations_in,
    with_breaks,
)


class TestValidPlace:
    def test_a_lecture_may_end_with_the_day(self):
        assert violations_in([lecture_at("Algebra", MON, 14, length=2)]) == {}

    @pytest.mark.parametrize(
        ("lecture", "description"),
        [
            (lecture_at("Algebra", 5, 8), "is at a time that does not exist"),
            (lecture_at("Algebra", MON, 15, length=2), "runs past the end of the day"),
            (lecture_at("Algebra", MON, 8, "X9"), "is in the room X9, which does not exist"),
            (lecture_at("Algebra", MON, 8, needs_room=True), "has no room"),
            (lecture_at("Algebra", MON, 8, "N1", needs_room=False), "has a room but needs none"),
            (
                lecture_at("Algebra", MON, 8, parity=Weeks.ODD),
                "is given odd weeks but does not alternate",
            ),
            (
                lecture_at("Algebra", MON, 8, weeks=Weeks.ALTERNATING),
                "alternates, but is given neither odd nor even weeks",
            ),
        ],
    )
    def test_an_invalid_placement_is_reported(self, lecture, description):
        assert violations_in([lecture]) == {f"Algebra {description}.": 1}

    def test_a_lecture_may_touch_a_break_but_not_run_into_it(self):
        assert violations_in([lecture_at("Algebra", MON, 8, length=2)], grid=with_breaks(10)) == {}
        assert violations_in([lecture_at("Algebra", MON, 9, length=2)], grid=with_breaks(10)) == {
            "Algebra (Monday at 09:00) falls in a break.": 1
        }


class TestUnavailable:
    NINE_TO_ELEVEN = frozenset({(MON, 1), (MON, 2)})
    OWNERS = {Owner.PROFESSOR: "Ada", Owner.GROUP: "CS1", Owner.ROOM: "N1", Owner.COURSE: "Algebra"}

    @pytest.mark.parametrize(("owner", "code"), OWNERS.items())
    def test_each_kind_of_owner(self, owner, code):
        def at(hour):
            week = [lecture_at("Algebra", MON, hour, "N1", professors=("Ada",), length=2)]
            unavailability = Unavailability(owner, code, self.NINE_TO_ELEVEN)
            return violations_in(week, unavailabilities=(unavailability,))

        assert at(8) == {f"Algebra (Monday at 08:00) falls when {code} is unavailable.": 1}
        assert at(11) == {}

    def test_a_subgroups_unavailability_affects_its_parent_but_not_its_sibling(self):
        groups = (Group("CS1", subgroups=("CS1a", "CS1b")), Group("CS1a"), Group("CS1b"))
        unavailability = Unavailability(Owner.GROUP, "CS1a", self.NINE_TO_ELEVEN)
        week = [lecture_at("Algebra", MON, 9), lecture_at("Lab", MON, 10, groups=("CS1b",))]

        assert violations_in(week, groups=groups, unavailabilities=(unavailability,)) == {
            "Algebra (Monday at 09:00) falls when CS1a is unavailable.": 1
        }

    def test_would_rather_not_costs_its_weight_by_periods_and_seniority(self):
        unavailability = Unavailability(Owner.PROFESSOR, "Emmy", self.NINE_TO_ELEVEN, weight=5)

        report = report_on(
            [taught_by("Emmy", "Algebra", MON, 9, length=2)], unavailabilities=(unavailability,)
        )

        assert (report.hard, report.soft) == (0, 5 * 2 * 3)


class TestProgrammeStarts:
    def starting_at(self, hour, starts):
        return violations_in(
            [lecture_at("Algebra", MON, hour, length=2)],
            programmes=(Programme("Master", length=2, starts=starts),),
            courses=(Course("Algebra", programme="Master"),),
        )

    def test_only_the_start_matters_and_none_given_allows_any(self):
        assert self.starting_at(10, starts=(0, 2)) == {}
        assert self.starting_at(9, starts=()) == {}

    def test_another_start(self):
        assert self.starting_at(9, starts=(0, 2)) == {
            "Algebra (Monday at 09:00) is not at a starting time of Master.": 1
        }


class TestPinnedTime:
    def test_what_a_pin_leaves_open_is_free(self):
        assert violations_in([lecture_at("Algebra", MON, 15, pin=Pin(day=MON))]) == {}
        assert violations_in([lecture_at("Algebra", TUE, 8, pin=Pin(period=0))]) == {}

    @pytest.mark.parametrize("pin", [Pin(day=MON), Pin(period=0), Pin(parity=Weeks.ODD)])
    def test_what_it_gives_is_fixed(self, pin):
        week = [lecture_at("Algebra", TUE, 9, parity=Weeks.EVEN, weeks=Weeks.ALTERNATING, pin=pin)]

        assert violations_in(week) == {"Algebra (Tuesday at 09:00) is pinned to another time.": 1}


class TestPinnedRooms:
    def test_its_own_room_or_a_pin_without_one(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N1", pin=Pin(rooms=("N1",)))]) == {}
        assert violations_in([lecture_at("Algebra", MON, 8, "N1", pin=Pin(day=MON))]) == {}

    def test_another_room(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N2", pin=Pin(rooms=("N1",)))]) == {
            "Algebra (Monday at 08:00) is in N2, not in the room that it is pinned to.": 1
        }


class TestOwnBuilding:
    def test_any_room_of_it(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N2", building="North")]) == {}

    def test_a_room_elsewhere(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "S1", building="North")]) == {
            "Algebra (Monday at 08:00) is in S1, outside the building that it belongs in.": 1
        }


class TestOneRoom:
    def test_a_room_named_twice_is_one(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N1+N1")]) == {}

    def test_two_rooms_need_a_rule_that_allows_it(self):
        assert violations_in([lecture_at("Algebra", MON, 8, "N1+N2")]) == {
            "Algebra (Monday at 08:00) is in N1 and N2, but may not be split.": 1
        }
