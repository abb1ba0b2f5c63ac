"""Tests of the suggested times, rooms and ejection chains for a lecture."""

from dataclasses import replace

from solver.advice import (
    RuleIndex,
    TrialTimetable,
    count_blocked_starts,
    find_ejection_chains,
    suggest_places,
    suggest_rooms,
)
from solver.model import Placement, Timetable, Weeks
from solver.rules import NoGaps, exam_rules
from tests.solver.advice.small_problems import ANNEX, HALL, lecture, make_problem, unavailable
from tests.solver.lunch_grid import REAL_GRID


def monday(period, room="Hall", parity=None):
    return Placement(0, period, (room,), parity)


def trial_timetable(problem, **placements):
    return TrialTimetable.of(RuleIndex(problem), Timetable(placements))


def test_each_start_gives_its_cost_or_its_reason():
    problem = make_problem(
        lecture("Algebra", "Noether", "CS1", size=80),
        lecture("Logic", "Frege", "CS1"),
        lecture("Optics", "Newton"),
        periods=6,
        unavailabilities=(unavailable("Noether", [5]),),
        rules=(NoGaps(weight=3),),
    )

    suggestions = suggest_places(
        trial_timetable(problem, Algebra=monday(0), Logic=monday(1), Optics=monday(2)), "Algebra"
    )

    assert [suggestion.reason or suggestion.cost for suggestion in suggestions.values()] == [
        0,
        "CS1 has Logic.",
        "No suitable room is free.",
        3,
        6,
        "Noether is unavailable.",
    ]


def test_a_lecture_may_not_leave_a_forbidden_gap_behind():
    day = [lecture(name, group="CS1") for name in ("Algebra", "Logic", "Optics")]
    trial = trial_timetable(
        make_problem(*day, rules=(NoGaps(),)), Algebra=monday(0), Logic=monday(1), Optics=monday(2)
    )

    assert suggest_places(trial, "Logic")[0, 3].reason == "Required: No gaps, for everyone."
    assert suggest_places(trial, "Algebra")[0, 3].placement == monday(3)


def test_an_alternating_lecture_takes_the_weeks_that_are_free():
    problem = make_problem(
        lecture("Lab", weeks=Weeks.ALTERNATING), lecture("Logic", weeks=Weeks.ODD), rooms=(HALL,)
    )

    suggestions = suggest_places(trial_timetable(problem, Logic=monday(0)), "Lab")

    assert suggestions[0, 0].placement == monday(0, parity=Weeks.EVEN)


def test_a_large_exam_is_split_only_over_empty_rooms():
    problem = make_problem(
        lecture("Algebra", size=140), lecture("Logic", size=5), rules=exam_rules()
    )

    suggestions = suggest_places(trial_timetable(problem, Logic=monday(0, "Annex")), "Algebra")

    assert suggestions[0, 0].placement is None
    assert suggestions[0, 1].placement == Placement(0, 1, ("Annex", "Hall"))


def test_free_rooms_are_offered():
    problem = make_problem(lecture("Algebra"), lecture("Logic"))
    alone = trial_timetable(problem, Algebra=monday(0))
    beside = trial_timetable(problem, Algebra=monday(0), Logic=monday(0, "Annex"))

    assert [suggestion.placement for suggestion in suggest_rooms(alone, "Algebra")] == [
        monday(0, "Annex")
    ]
    assert suggest_rooms(beside, "Algebra") == []


def test_what_blocks_an_unplaced_lecture_is_counted():
    problem = make_problem(
        lecture("Algebra", "Noether", "CS1"),
        lecture("Logic", group="CS1"),
        unavailabilities=(unavailable("Noether", [1, 2, 3]),),
    )

    assert count_blocked_starts(trial_timetable(problem, Logic=monday(0)), "Algebra").causes == [
        ("Noether is unavailable.", 3),
        ("CS1 has another lecture.", 1),
    ]


def test_a_swap_is_offered_unless_the_other_lecture_is_fixed():
    problem = make_problem(
        lecture("Algebra", group="CS1"), lecture("Logic", group="CS1"), periods=2
    )
    trial = trial_timetable(problem, Algebra=monday(0), Logic=monday(1))

    [swap] = find_ejection_chains(trial, "Algebra")

    assert swap.is_swap
    assert swap.moves == {"Algebra": monday(1), "Logic": monday(0)}
    assert find_ejection_chains(trial, "Algebra", fixed={"Logic"}) == []


def test_a_chain_moves_a_person_and_a_room_out_of_the_way():
    problem = make_problem(
        lecture("Algebra", "Noether", "CS1", size=80),
        lecture("Logic", group="CS1"),
        lecture("Optics", size=80),
        periods=2,
        rooms=(HALL, ANNEX),
        unavailabilities=(unavailable("Noether", [1]),),
    )

    [chain] = find_ejection_chains(
        trial_timetable(problem, Logic=monday(0, "Annex"), Optics=monday(0)), "Algebra"
    )

    assert chain.moves == {"Algebra": monday(0), "Logic": monday(1, "Annex"), "Optics": monday(1)}


def test_a_start_that_runs_through_a_long_pause_is_no_start():
    problem = replace(make_problem(lecture("Algebra", length=2)), grid=REAL_GRID)

    suggestions = suggest_places(trial_timetable(problem), "Algebra")

    assert [suggestions[0, period].is_start for period in range(4)] == [True, False, True, False]
    assert suggestions[0, 1].reason == "It would run through a long pause."
