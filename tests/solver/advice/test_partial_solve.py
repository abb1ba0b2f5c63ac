"""Tests of pinning and restoring the lectures that a partial solve keeps."""

from solver.advice.partial_solve import pin_kept, restore_kept
from solver.model import Pin, Placement, Scope, Timetable
from solver.rules import BackToBack, DifferentDays, NoGaps
from tests.solver.advice.small_problems import lecture, make_problem

FIRST, SECOND = Placement(0, 0, ("Hall",)), Placement(0, 1, ("Hall",))


def test_kept_lectures_are_pinned_or_left_out_with_the_rules_about_them():
    rules = (DifferentDays(scope=Scope(lectures=("Logic",))), NoGaps())
    problem = make_problem(lecture("Algebra"), lecture("Logic"), lecture("Optics"), rules=rules)

    pinned = pin_kept(problem, Timetable({"Algebra": FIRST}), {"Algebra", "Logic"})

    assert {lecture.code: lecture.pin for lecture in pinned.lectures} == {
        "Algebra": Pin(day=0, period=0, rooms=("Hall",)),
        "Optics": None,
    }
    assert pinned.rules == (NoGaps(),)


def test_a_kept_lecture_that_the_search_left_out_gets_its_room_back():
    problem = make_problem(lecture("Algebra"), lecture("Logic"), lecture("Optics"))
    solved = Timetable({"Logic": FIRST, "Optics": SECOND})

    result = restore_kept(problem, Timetable({"Algebra": FIRST}), {"Algebra"}, solved)

    assert dict(result) == {"Algebra": FIRST, "Optics": SECOND}


def test_a_kept_lecture_that_is_left_out_gives_the_others_no_new_partners():
    course = Scope(courses=("Lab",))
    labs = (lecture(f"Lab-{number}") for number in (1, 2, 3, 4))
    problem = make_problem(*labs, rules=(BackToBack(scope=course),))

    pinned = pin_kept(problem, Timetable(), {"Lab-1"})

    assert pinned.rules == (BackToBack(scope=course, exceptions=Scope(lectures=("Lab-2",))),)
