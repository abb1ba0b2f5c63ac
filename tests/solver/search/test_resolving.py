from dataclasses import replace

from solver.model import Owner, Placement, Timetable, Unavailability
from solver.rules import NoGaps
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
