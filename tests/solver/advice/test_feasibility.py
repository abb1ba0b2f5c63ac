"""Tests of the obstacles that are found without searching."""

from dataclasses import replace

from solver.advice import RuleIndex, find_obstacles
from solver.model import Owner, Pin, Role, Room, Scope, Weeks
from solver.rules import DifferentDays, MostDaysAWeek, MostPeriodsADay, RoomCapacity, exam_rules
from tests.solver.advice.small_problems import ANNEX, HALL, lecture, make_problem, unavailable
from tests.solver.lunch_grid import REAL_GRID


def obstacle_sentences(problem):
    return [obstacle.sentence for obstacle in find_obstacles(RuleIndex(problem))]


def algebra_lectures(count, **details):
    return [lecture(f"Algebra-{index}", "Noether", **details) for index in range(count)]


def test_a_professor_with_six_lectures_and_five_free_periods():
    problem = make_problem(
        *algebra_lectures(6), periods=8, unavailabilities=(unavailable("Noether", [0, 1, 2]),)
    )

    [obstacle] = find_obstacles(RuleIndex(problem))

    assert obstacle.sentence == "Noether has 6 periods of lectures but only 5 free periods."
    assert obstacle.records == (("professors", "Noether"),)


def test_five_lectures_fit_five_free_periods_and_a_wish_takes_none_away():
    unavailabilities = (unavailable("Noether", [0, 1, 2]), unavailable("Noether", [3], weight=5))

    assert (
        obstacle_sentences(
            make_problem(*algebra_lectures(5), periods=8, unavailabilities=unavailabilities)
        )
        == []
    )


def test_alternating_lectures_need_half_the_periods():
    assert obstacle_sentences(make_problem(*algebra_lectures(8, weeks=Weeks.ALTERNATING))) == []
    assert obstacle_sentences(make_problem(*algebra_lectures(9, weeks=Weeks.ALTERNATING))) == [
        "Noether has 5 periods of lectures but only 4 free periods."
    ]


def test_a_course_confined_to_too_few_of_its_professors_periods():
    problem = make_problem(
        *algebra_lectures(3),
        lecture("Logic", "Noether"),
        unavailabilities=(unavailable("Algebra", [0, 1], owner=Owner.COURSE),),
    )

    assert obstacle_sentences(problem) == [
        "Noether has 3 periods of Algebra, which can be held in only 2 periods."
    ]


def test_a_class_larger_than_the_largest_room():
    [obstacle] = find_obstacles(RuleIndex(make_problem(lecture("Algebra", size=120))))

    assert obstacle.sentence == "Algebra has 120 students, but the largest room, Hall, holds 100."
    assert obstacle.records == (("courses", "Algebra"), ("rooms", "Hall"))


def test_a_large_class_is_no_obstacle_when_seats_are_only_a_wish():
    assert (
        obstacle_sentences(
            make_problem(lecture("Algebra", size=120), rules=(RoomCapacity(weight=1),))
        )
        == []
    )


def test_an_exam_may_be_split_up_to_all_the_seats():
    assert obstacle_sentences(make_problem(lecture("Algebra", size=150), rules=exam_rules())) == []
    assert obstacle_sentences(make_problem(lecture("Algebra", size=151), rules=exam_rules())) == [
        "Algebra has 151 students, but all the rooms together hold 150."
    ]


def test_a_feature_that_no_room_has():
    assert obstacle_sentences(make_problem(lecture("Optics", features=("laser",)))) == [
        "Optics needs a room with laser, but there is none."
    ]


def test_too_many_lectures_for_one_kind_of_room():
    labs = [lecture(f"Optics-{index}", features=("laser",)) for index in range(5)]
    rooms = (HALL, ANNEX, Room("Lab", capacity=20, features=("laser",)))

    assert obstacle_sentences(make_problem(*labs[:4], rooms=rooms)) == []
    assert obstacle_sentences(make_problem(*labs, rooms=rooms)) == [
        "Lectures that need laser take 5 periods, but the only room for them, Lab, can offer "
        "4 periods."
    ]


def test_a_lecture_whose_people_are_never_free_together():
    unavailabilities = (
        unavailable("Noether", [0, 1]),
        unavailable("CS1", [2, 3], owner=Owner.GROUP),
    )

    assert obstacle_sentences(
        make_problem(lecture("Algebra", "Noether", "CS1"), unavailabilities=unavailabilities)
    ) == [
        "Algebra has no possible time, given the unavailability of Noether and the "
        "unavailability of CS1."
    ]


def test_a_lecture_whose_only_room_is_closed_when_it_could_be_held():
    unavailabilities = (
        unavailable("Noether", [0, 1]),
        unavailable("Hall", [2, 3], owner=Owner.ROOM),
    )

    assert obstacle_sentences(
        make_problem(lecture("Algebra", "Noether", size=80), unavailabilities=unavailabilities)
    )[0] == ("Algebra can be held only when every room that suits it is unavailable: Hall.")


def test_hours_that_add_up_but_come_in_the_wrong_blocks():
    problem = make_problem(
        *algebra_lectures(2, length=3), periods=7, unavailabilities=(unavailable("Noether", [2]),)
    )

    assert obstacle_sentences(problem) == [
        "Noether has 2 lectures of 3 periods or more, but free stretches of 2 and 4 periods "
        "hold only 1."
    ]


def test_two_rules_that_conflict_are_named_together():
    rules = (DifferentDays(), MostDaysAWeek(days=3, scope=Scope(role=Role.PROFESSORS)))

    [obstacle] = find_obstacles(RuleIndex(make_problem(*algebra_lectures(4), days=5, rules=rules)))

    assert obstacle.rules == rules
    assert obstacle.sentence == (
        "4 lectures of Algebra must be on different days, but Noether has lectures on at most "
        "3 days a week."
    )
    assert obstacle_sentences(make_problem(*algebra_lectures(3), days=5, rules=rules)) == []


def test_daily_hours_that_do_not_add_up():
    assert obstacle_sentences(
        make_problem(*algebra_lectures(5), days=2, rules=(MostPeriodsADay(periods=2),))
    ) == ["Noether has 5 periods of lectures, but the rules allow 4."]


def test_two_lectures_pinned_to_one_room_and_period():
    pin = Pin(day=0, period=1, rooms=("Hall",))

    assert obstacle_sentences(make_problem(lecture("Algebra", pin=pin), lecture("Logic", pin=pin)))[
        0
    ] == ("Algebra and Logic are both pinned to Monday at 09:00, and both need Hall.")


def test_pins_in_different_weeks_do_not_clash():
    pin = Pin(day=0, period=1, rooms=("Hall",))
    odd = lecture("Algebra", pin=pin, weeks=Weeks.ODD)

    assert (
        obstacle_sentences(make_problem(odd, lecture("Logic", pin=pin, weeks=Weeks.ALTERNATING)))
        == []
    )


def test_a_lecture_that_is_too_long_for_any_stretch_between_long_pauses():
    problem = replace(make_problem(lecture("Algebra", length=3)), grid=REAL_GRID)

    assert obstacle_sentences(problem) == [
        "Algebra lasts 3 periods, but a day has at most 2 in a row without a long pause "
        "(12:00-14:00)."
    ]


def test_a_long_pause_divides_the_free_periods_of_a_professor():
    free_at_11_and_14 = (unavailable("Noether", [0, 3], days=range(3)),)
    problem = make_problem(
        *algebra_lectures(1, length=2), days=3, unavailabilities=free_at_11_and_14
    )

    assert obstacle_sentences(replace(problem, grid=REAL_GRID)) == [
        "Algebra has no possible time, given the long pauses and the unavailability of Noether: "
        "it needs 2 periods in a row and finds at most 1."
    ]
