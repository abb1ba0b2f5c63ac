from dataclasses import replace

from solver.model import Change, Placement, Scope, Weeks, changes, count_moved, count_retimed
from solver.rules import HalfDay
from tests.solver.rules.sample_week import MON, TUE, WED, lecture_at, problem_of, timetable_of


def algebra(*days):
    return [lecture_at(f"Algebra-{number}", day, 8) for number, day in enumerate(days, 1)]


def moved(before, after, *rules):
    differences = changes(problem_of(after, *rules), timetable_of(before), timetable_of(after))
    return count_moved(differences)


def test_interchangeable_lectures_that_trade_places_have_not_moved():
    assert moved(algebra(MON, TUE), algebra(TUE, MON)) == 0
    assert moved(algebra(MON, TUE), algebra(TUE, WED)) == 1


def test_a_lecture_that_a_rule_names_is_not_interchangeable():
    rule = HalfDay(scope=Scope(lectures=("Algebra-1",)))

    assert moved(algebra(MON, TUE), algebra(TUE, MON), rule) == 2


def test_another_start_room_or_week_is_one_move_and_so_are_all_three():
    def lab(hour=8, room="N1", parity=Weeks.ODD):
        return [lecture_at("Lab", MON, hour, room, parity, weeks=Weeks.ALTERNATING)]

    for after in (lab(9), lab(room="N2"), lab(parity=Weeks.EVEN), lab(9, "N2", Weeks.EVEN)):
        assert moved(lab(), after) == 1


def test_a_lecture_that_is_gone_has_moved_and_a_new_one_has_not():
    before, after = [lecture_at("Algebra", MON, 8)], [lecture_at("Logic", MON, 9)]

    differences = changes(problem_of(after), timetable_of(before), timetable_of(after))

    assert differences == [
        Change("Algebra", Placement(MON, 0), None),
        Change("Logic", None, Placement(MON, 1)),
    ]
    assert count_moved(differences) == 1


def test_only_another_day_start_or_week_is_a_change_of_time():
    def retimed(before, after):
        return count_retimed([Change("Lab", before, after)])

    old = Placement(MON, 0, ("N1",), Weeks.ODD)

    assert retimed(old, replace(old, rooms=("N2",))) == retimed(None, old) == 0
    for new in (
        replace(old, day=TUE),
        replace(old, period=1),
        replace(old, parity=Weeks.EVEN),
        None,
    ):
        assert retimed(old, new) == 1


def test_identical_lectures_that_change_rooms_do_not_appear_to_trade_days():
    before = [lecture_at("Algebra-1", MON, 8, "N1"), lecture_at("Algebra-2", TUE, 8, "N1")]
    after = [lecture_at("Algebra-1", TUE, 8, "N2"), lecture_at("Algebra-2", MON, 8, "N2")]

    differences = changes(problem_of(after), timetable_of(before), timetable_of(after))

    assert (count_moved(differences), count_retimed(differences)) == (2, 0)


def test_identical_lectures_that_change_hours_keep_their_days():
    before = [lecture_at("Algebra-1", MON, 8), lecture_at("Algebra-2", TUE, 8)]
    after = [lecture_at("Algebra-1", TUE, 9), lecture_at("Algebra-2", MON, 9)]

    differences = changes(problem_of(after), timetable_of(before), timetable_of(after))

    assert [(change.before.day, change.after.day) for change in differences] == [(0, 0), (1, 1)]
