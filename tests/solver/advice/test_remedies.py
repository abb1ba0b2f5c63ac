from solver.advice.relaxation.search import find_relaxations
from solver.model import Pin, Role, Scope, Timetable
from solver.rules import DifferentDays, MostDaysAWeek, NoGaps
from solver.search import Settings
from tests.solver.advice.small import HALL, away, faculty, lecture


def ways_out(problem):
    found = find_relaxations(problem, Timetable(), Settings(iterations=20_000))
    return sorted([easing.sentence(problem) for easing in remedy] for remedy in found)


def algebra(number):
    return [lecture(f"Algebra-{n}", "Noether") for n in range(number)]


def test_two_rules_that_conflict_are_each_a_way_out_and_an_innocent_one_is_not():
    rules = (NoGaps(), DifferentDays(), MostDaysAWeek(days=3, scope=Scope(role=Role.PROFESSORS)))

    assert ways_out(faculty(*algebra(4), days=5, rules=rules)) == [
        ["Lectures on at most 3 days a week, for all professors."],
        ["Meetings on different days, for all lectures."],
    ]


def test_two_separate_troubles_need_two_things_relaxed():
    problem = faculty(
        *algebra(3),
        lecture("Logic", "Frege", size=120),
        unavailabilities=(away("Noether", [0, 1]), away("Frege", [0])),
    )

    [remedy] = ways_out(problem)

    assert sorted(remedy) == ["Enough seats for Logic.", "The unavailability of Noether."]


def test_either_of_two_clashing_pins_can_go():
    pin = Pin(day=0, period=1, rooms=("Hall",))

    assert ways_out(faculty(lecture("Algebra", pin=pin), lecture("Logic", pin=pin))) == [
        ["The pin on Algebra."],
        ["The pin on Logic."],
    ]


def test_nothing_is_given_up_for_a_problem_that_fits():
    assert ways_out(faculty(*algebra(4), rules=(NoGaps(),))) == [[]]


def test_nothing_helps_when_the_week_is_simply_too_short():
    assert ways_out(faculty(*algebra(5), rooms=(HALL,), rules=(NoGaps(),))) == []
