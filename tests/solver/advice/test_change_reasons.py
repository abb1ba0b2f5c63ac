"""The reasons given for a re-solve's moves, and who is worse off for them."""

from dataclasses import replace

from solver.advice.change_reasons import ChangeReasons, Reason
from solver.advice.worse_off import WorseOff, find_worse_off
from solver.model import Owner, Placement, Room, Timetable
from solver.rules import MostPeriodsADay, NoGaps
from tests.solver.advice.small_problems import HALL, lecture, make_problem, unavailable

ALGEBRA, LOGIC = lecture("Algebra", "Ada", "CS1"), lecture("Logic", "Emmy", "CS1")


def on_monday(room="Hall", **periods):
    return Timetable({code: Placement(0, period, (room,)) for code, period in periods.items()})


def test_two_lectures_that_swap_do_not_each_make_room_for_the_other():
    problem = make_problem(ALGEBRA, LOGIC, unavailabilities=(unavailable("Ada", [0]),))

    reasons = ChangeReasons(problem, on_monday(Algebra=0, Logic=1), on_monday(Algebra=1, Logic=0))

    assert reasons.by_lecture == {
        "Algebra": Reason("Algebra (Monday at 08:00) falls when Ada is unavailable.", forced=True),
        "Logic": Reason("Makes room for Algebra."),
    }
    assert not reasons.is_minimal


def test_a_lecture_that_leaves_for_a_wish_is_not_said_to_make_room():
    away, reluctant = unavailable("Ada", [0]), unavailable("Emmy", [1], weight=1)
    problem = make_problem(ALGEBRA, LOGIC, unavailabilities=(away, reluctant))

    reasons = ChangeReasons(problem, on_monday(Algebra=0, Logic=1), on_monday(Algebra=1, Logic=2))

    assert reasons.by_lecture["Logic"].sentence == (
        "Meets a wish. Without this: Logic (Monday at 09:00) falls when Emmy would rather be free."
    )


def test_a_swap_for_a_wish_names_the_wish():
    reluctant = unavailable("Ada", [0], weight=1)
    problem = make_problem(ALGEBRA, LOGIC, unavailabilities=(reluctant,))

    reasons = ChangeReasons(problem, on_monday(Algebra=0, Logic=1), on_monday(Algebra=1, Logic=0))

    wish = "Algebra (Monday at 08:00) falls when Ada would rather be free."
    assert set(reasons.by_lecture.values()) == {Reason(f"Meets a wish. Without this: {wish}")}


def test_a_move_that_gains_nothing_is_given_no_reason():
    problem = make_problem(ALGEBRA, LOGIC)

    reasons = ChangeReasons(problem, on_monday(Algebra=0, Logic=1), on_monday(Algebra=2, Logic=1))

    assert (reasons.by_lecture, reasons.is_minimal) == ({}, False)


def test_a_clash_forces_one_move_and_not_two():
    problem, clashing = make_problem(ALGEBRA, LOGIC), on_monday(Algebra=0, Logic=0)

    one_moves = ChangeReasons(problem, clashing, on_monday(Algebra=0, Logic=1))
    both_move = ChangeReasons(problem, clashing, on_monday(Algebra=2, Logic=1))

    assert (one_moves.by_lecture["Logic"].forced, one_moves.is_minimal) == (True, True)
    assert sum(reason.forced for reason in both_move.by_lecture.values()) == 1
    assert not both_move.is_minimal


def test_a_move_that_closes_the_gap_left_by_another_names_the_required_rule():
    problem = make_problem(
        ALGEBRA, LOGIC, rules=(NoGaps(),), unavailabilities=(unavailable("Ada", [0, 1, 2]),)
    )

    reasons = ChangeReasons(problem, on_monday(Algebra=0, Logic=1), on_monday(Algebra=3, Logic=2))

    assert reasons.by_lecture["Logic"] == Reason(
        "Keeps a required rule. Without this: CS1 has a gap of 1 period on Monday."
    )


def test_a_limit_on_a_day_is_no_proof_that_nothing_moves_fewer():
    problem = make_problem(ALGEBRA, LOGIC, days=2, rules=(MostPeriodsADay(periods=1),))
    before = on_monday(Algebra=0, Logic=1)
    after = Timetable({**before, "Logic": Placement(1, 1, ("Hall",))})

    reasons = ChangeReasons(problem, before, after)

    assert (reasons.by_lecture["Logic"].forced, reasons.is_minimal) == (True, False)


def test_a_new_time_for_want_of_a_room_says_so():
    closed = unavailable("Hall", [0], owner=Owner.ROOM)
    problem = make_problem(ALGEBRA, rooms=(HALL,), unavailabilities=(closed,))

    reasons = ChangeReasons(problem, on_monday(Algebra=0), on_monday(Algebra=1))

    assert reasons.by_lecture["Algebra"].sentence == (
        "Algebra (Monday at 08:00) falls when Hall is unavailable. "
        "No other suitable room is free at that time."
    )


def test_a_deleted_room_is_named_from_the_earlier_problem():
    problem = make_problem(ALGEBRA)
    earlier = replace(problem, rooms=(Room("R7", "Old Library", capacity=9),))

    reasons = ChangeReasons(problem, on_monday("R7", Algebra=0), on_monday(Algebra=0), earlier)

    assert reasons.by_lecture == {"Algebra": Reason("Old Library has been deleted.", forced=True)}
    assert reasons.is_minimal


def test_only_those_whose_wishes_cost_more_in_all_are_worse_off():
    problem = make_problem(ALGEBRA, LOGIC, rules=(NoGaps(weight=1),))
    together, apart = on_monday(Algebra=0, Logic=1), on_monday(Algebra=0, Logic=3)
    less_apart = on_monday(Algebra=0, Logic=2)

    assert find_worse_off(problem, together, apart) == [
        WorseOff(["CS1"], ["CS1 has a gap of 2 periods on Monday."])
    ]
    assert find_worse_off(problem, apart, less_apart) == []


def test_a_gap_that_was_there_is_not_blamed_on_a_deleted_room():
    problem = make_problem(ALGEBRA, LOGIC, rules=(NoGaps(weight=1),))
    before = Timetable({**on_monday(Algebra=0), **on_monday("Gone", Logic=3)})

    assert find_worse_off(problem, before, on_monday(Algebra=0, Logic=3)) == []
