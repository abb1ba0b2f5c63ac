from solver.model import Change, Placement, Scope, Weeks, changes, count_moved
from solver.rules import HalfDay
from tests.solver.rules.story import MON, TUE, WED, held, problem_of, timetable_of


def algebra(*days):
    return [held(f"Algebra-{n}", day, 8) for n, day in enumerate(days, 1)]


def moved(before, after, *rules):
    found = changes(problem_of(after, *rules), timetable_of(before), timetable_of(after))
    return count_moved(found)


def test_interchangeable_lectures_that_trade_places_have_not_moved():
    assert moved(algebra(MON, TUE), algebra(TUE, MON)) == 0
    assert moved(algebra(MON, TUE), algebra(TUE, WED)) == 1


def test_a_lecture_that_a_rule_names_is_not_interchangeable():
    rule = HalfDay(scope=Scope(lectures=("Algebra-1",)))

    assert moved(algebra(MON, TUE), algebra(TUE, MON), rule) == 2


def test_another_start_room_or_week_is_one_move_and_so_are_all_three():
    def lab(hour=8, room="N1", parity=Weeks.ODD):
        return [held("Lab", MON, hour, room, parity, weeks=Weeks.ALTERNATING)]

    for after in (lab(9), lab(room="N2"), lab(parity=Weeks.EVEN), lab(9, "N2", Weeks.EVEN)):
        assert moved(lab(), after) == 1


def test_a_lecture_that_is_gone_has_moved_and_a_new_one_has_not():
    before, after = [held("Algebra", MON, 8)], [held("Logic", MON, 9)]

    found = changes(problem_of(after), timetable_of(before), timetable_of(after))

    assert found == [
        Change("Algebra", Placement(MON, 0), None),
        Change("Logic", None, Placement(MON, 1)),
    ]
    assert count_moved(found) == 1
