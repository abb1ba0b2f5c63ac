from solver.advice.partial_solve import pin_kept, restore_kept
from solver.model import Pin, Placement, Scope, Timetable
from solver.rules import DifferentDays, NoGaps
from tests.solver.advice.small import faculty, lecture

FIRST, SECOND = Placement(0, 0, ("Hall",)), Placement(0, 1, ("Hall",))


def test_kept_lectures_are_pinned_or_left_out_with_the_rules_about_them():
    rules = (DifferentDays(scope=Scope(lectures=("Logic",))), NoGaps())
    problem = faculty(lecture("Algebra"), lecture("Logic"), lecture("Optics"), rules=rules)

    rest = pin_kept(problem, Timetable({"Algebra": FIRST}), {"Algebra", "Logic"})

    assert {one.code: one.pin for one in rest.lectures} == {
        "Algebra": Pin(day=0, period=0, rooms=("Hall",)),
        "Optics": None,
    }
    assert rest.rules == (NoGaps(),)


def test_a_kept_lecture_that_the_search_left_out_gets_its_room_back():
    problem = faculty(lecture("Algebra"), lecture("Logic"), lecture("Optics"))
    solved = Timetable({"Logic": FIRST, "Optics": SECOND})

    result = restore_kept(problem, Timetable({"Algebra": FIRST}), {"Algebra"}, solved)

    assert dict(result) == {"Algebra": FIRST, "Optics": SECOND}
