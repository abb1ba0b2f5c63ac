from dataclasses import replace

import pytest

from solver.model import Owner, Placement, Timetable, Unavailability
from solver.rules import NoGaps, RoomCapacity
from tests.solver.search.small import lecture, problem, solved

LECTURES = lecture("Algebra", "Ada", "CS1"), lecture("Logic", "Emmy", "CS1")
GAPPY = Timetable({"Algebra": Placement(0, 0, ("R1",)), "Logic": Placement(0, 3, ("R1",))})
TERM = problem(*LECTURES, rules=(NoGaps(weight=1),))


def away(term, professor, *periods):
    entry = Unavailability(Owner.PROFESSOR, professor, frozenset((0, period) for period in periods))
    return replace(term, unavailabilities=(*term.unavailabilities, entry))


def test_with_nothing_changed_nothing_moves_and_nothing_is_searched():
    result = solved(TERM, previous=GAPPY)

    assert (result.timetable, result.moved, result.iterations) == (GAPPY, 0, 0)


def test_a_lecture_that_has_to_move_goes_where_it_costs_least():
    result = solved(away(TERM, "Ada", 0), previous=GAPPY)

    assert result.timetable == {**GAPPY, "Algebra": Placement(0, 2, ("R1",))}
    assert result.moved == 1


def test_another_lecture_moves_only_to_make_room():
    result = solved(away(TERM, "Ada", 0, 1, 2), previous=GAPPY)

    assert [place.period for place in result.timetable.values()] == [3, 2]
    assert result.moved == 2


def test_an_extra_move_buys_a_better_timetable():
    result = solved(TERM, previous=GAPPY, extra_moves=1)

    assert (result.moved, result.report.soft) == (1, 0)


def test_extra_moves_that_buy_nothing_are_not_made():
    result = solved(TERM, previous=GAPPY, extra_moves=5)

    assert (result.moved, result.report.soft) == (1, 0)


def test_a_new_lecture_fills_in_around_the_old_ones():
    term = problem(*LECTURES, lecture("Optics", "Ada", "CS1", length=2))

    result = solved(term, previous=GAPPY)

    assert result.timetable == {**GAPPY, "Optics": Placement(0, 1, ("R1",))}
    assert result.moved == 0


def test_of_two_interchangeable_lectures_only_the_one_that_is_hit_moves():
    term = problem(lecture("Algebra-1", "Ada"), lecture("Algebra-2", "Ada"), periods=3)
    before = Timetable(
        {"Algebra-1": Placement(0, 0, ("R1",)), "Algebra-2": Placement(0, 1, ("R1",))}
    )

    result = solved(away(term, "Ada", 0), previous=before)

    assert result.timetable == {**before, "Algebra-1": Placement(0, 2, ("R1",))}


def test_a_previous_timetable_may_clash_and_name_what_is_gone():
    before = Timetable(
        {
            "Algebra": Placement(0, 1, ("R1",)),
            "Logic": Placement(0, 1, ("Demolished",)),
            "Dropped": Placement(4, 9, ("R1",)),
        }
    )

    result = solved(TERM, previous=before)

    assert result.report.complete
    assert (result.timetable["Algebra"], result.moved) == (before["Algebra"], 2)


def test_a_lecture_whose_room_is_gone_keeps_its_time_against_a_wish():
    before = Timetable({**GAPPY, "Logic": Placement(0, 3, ("Demolished",))})

    result = solved(TERM, previous=before)

    assert (result.timetable, result.moved, result.retimed) == (GAPPY, 1, 0)


def test_an_extra_move_also_allows_a_change_of_time():
    before = Timetable({**GAPPY, "Logic": Placement(0, 3, ("Demolished",))})

    result = solved(TERM, previous=before, extra_moves=1)

    assert (result.moved, result.retimed, result.report.soft) == (1, 1, 0)


@pytest.mark.parametrize(("keep_times", "moved", "retimed"), [(False, 1, 1), (True, 2, 0)])
def test_keeping_times_changes_two_rooms_to_save_one_change_of_time(keep_times, moved, retimed):
    large, small = lecture("Algebra", "Ada", size=80), lecture("Logic", "Emmy", size=10)
    term = problem(large, small, rooms=(100, 20), rules=(RoomCapacity(),))
    before = Timetable(
        {"Algebra": Placement(0, 0, ("Demolished",)), "Logic": Placement(0, 0, ("R1",))}
    )

    result = solved(term, previous=before, keep_times=keep_times)

    assert result.report.complete
    assert (result.moved, result.retimed) == (moved, retimed)


def test_a_search_that_stops_when_stalled_leaves_most_of_its_budget():
    term = away(TERM, "Ada", 0, 2)  # The gap cannot be closed without moving Logic as well.

    full = solved(term, previous=GAPPY)
    early = solved(term, previous=GAPPY, stop_when_stalled=True)

    assert early.timetable == full.timetable
    assert early.iterations < full.iterations / 5
