import pytest

from solver.model import InputError, Pin, Placement, Scope, Timetable, Weeks
from solver.rules import (
    InvigilateOneRoom,
    LeastPeriodsADay,
    MostPeriodsADay,
    NoGaps,
    SameTime,
    ShareRooms,
    SplitRooms,
)
from solver.search import Settings
from tests.solver.random_problems import random_problem
from tests.solver.search.small import lecture, problem, solved


def test_two_alternating_lectures_share_the_only_room_and_period():
    labs = [lecture(code, "Ada", "CS1", weeks=Weeks.ALTERNATING) for code in ("Optics", "Circuits")]

    result = solved(problem(*labs, periods=1))

    assert set(result.timetable.values()) == {
        Placement(0, 0, ("R1",), Weeks.ODD),
        Placement(0, 0, ("R1",), Weeks.EVEN),
    }


def test_what_does_not_fit_is_left_out_and_named():
    lectures = [lecture(f"Algebra-{index}", "Ada") for index in range(3)]

    report = solved(problem(*lectures, lecture("Crowd", size=31), periods=2, rooms=(30, 30))).report

    assert [code.split("-")[0] for code in report.unplaced] == ["Algebra", "Crowd"]
    assert report.hard == 0


def test_a_long_lecture_takes_the_place_of_several_short_ones():
    short = [lecture(f"Short{index}", "Ada") for index in range(4)]
    scattered = Timetable(
        (record.code, Placement(index % 2, index, ("R1",))) for index, record in enumerate(short)
    )

    result = solved(problem(*short, lecture("Long", "Ada", length=4), days=2), initial=scattered)

    assert result.report.complete


def test_small_classes_give_up_the_large_room():
    lectures = [lecture(f"Size{size}", size=size) for size in (10, 20, 30)]
    wasteful = Timetable({"Size10": Placement(0, 0, ("R2",)), "Size20": Placement(0, 0, ("R3",))})

    result = solved(problem(*lectures, periods=1, rooms=(10, 20, 30)), initial=wasteful)

    assert [place.rooms for place in result.timetable.values()] == [("R1",), ("R2",), ("R3",)]


def test_a_required_limit_is_kept_by_leaving_a_lecture_out_but_not_a_pinned_one():
    lectures = [
        lecture(f"Pinned{index}", "Ada", pin=Pin(day=0, period=index)) for index in range(2)
    ]

    report = solved(
        problem(lecture("Free", "Ada"), *lectures, rules=(MostPeriodsADay(periods=2),))
    ).report

    assert (report.unplaced, report.hard) == (("Free",), 0)


def test_a_required_minimum_stays_broken_and_is_reported():
    report = solved(problem(lecture("Logic", "Ada"), rules=(LeastPeriodsADay(periods=2),))).report

    assert (report.unplaced, report.hard) == ((), 1)


def test_required_day_rules_are_met_where_they_can_be():
    lectures = [lecture(f"Course{index}", f"P{index % 3}", f"G{index % 4}") for index in range(24)]
    rules = NoGaps(), LeastPeriodsADay(periods=2), MostPeriodsADay(periods=3)

    result = solved(
        problem(*lectures, days=5, periods=6, rooms=(9, 9), rules=rules), iterations=500_000
    )

    assert result.report.complete


def test_lectures_that_must_be_held_together_are():
    lectures = [lecture(code, group=code) for code in ("French", "German", "Greek")]
    rule = SameTime(scope=Scope(courses=("French", "German", "Greek")))

    result = solved(problem(*lectures, days=5, rooms=(9, 9, 9), rules=(rule,)))

    assert len(result.timetable) == 3
    assert len({(place.day, place.period) for place in result.timetable.values()}) == 1


def test_exams_are_split_shared_and_watched_together_to_fit_one_period():
    exams = lecture("Big", size=75), lecture("Art", "Ada", size=5), lecture("Law", "Ada", size=5)
    rules = ShareRooms(), SplitRooms(), InvigilateOneRoom()

    result = solved(problem(*exams, periods=1, rooms=(40, 40, 10), rules=rules))

    assert {code: place.rooms for code, place in result.timetable.items()} == {
        "Big": ("R1", "R2"),
        "Art": ("R3",),
        "Law": ("R3",),
    }


def test_a_problem_without_lectures_is_complete():
    assert solved(problem(rules=(NoGaps(weight=1),))).report.complete


def test_without_rooms_only_what_needs_none_is_placed():
    result = solved(problem(lecture("Online", needs_room=False), lecture("Lab"), rooms=()))

    assert result.report.unplaced == ("Lab",)


@pytest.mark.parametrize("seed", range(60))
def test_a_result_breaks_no_required_rule_but_a_minimum(seed):
    report = solved(
        random_problem(seed, others=12), iterations=4_000, hard_only=seed % 4 == 0
    ).report

    assert [v.sentence for v in report.violations if v.required and not v.rule.is_minimum] == []


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"seconds": 0}, "time must be more than 0"),
        ({"seconds": float("nan")}, "time must be more than 0"),
        ({"threads": 0}, "number of threads"),
        ({"extra_moves": -1}, "extra moves"),
        ({"algorithm": "magic"}, "no algorithm 'magic'; choose one of memetic, anneal"),
    ],
)
def test_impossible_settings_are_refused_with_their_cause(settings, cause):
    with pytest.raises(InputError, match=cause):
        Settings(**settings)
