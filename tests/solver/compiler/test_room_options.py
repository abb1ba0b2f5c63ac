"""Tests of the splits that the search is offered."""

from dataclasses import replace

from solver.compiler.room_options import room_options
from solver.model import Building, Owner, Room
from solver.rules import SplitRooms, exam_rules
from solver.search import Settings, solve
from tests.solver.advice.small_problems import lecture, make_problem, unavailable

ANNEX = ("A0", "A1", "A2", "A3")


def scattered_halls(**fields):
    """An exam for 160, many halls of 100 in buildings of their own, and an annex of 4 times 40."""
    halls = [Room(f"H{number}", capacity=100, building=f"B{number}") for number in range(150)]
    rooms = (*halls, *(Room(code, capacity=40, building="Annex") for code in ANNEX))
    buildings = tuple(map(Building, sorted({room.building for room in rooms})))
    exam = lecture("Algebra", "Ada", size=160)
    return make_problem(exam, rooms=rooms, buildings=buildings, rules=exam_rules(), **fields)


def test_a_split_in_one_building_is_found_among_many_with_fewer_rooms():
    result = solve(scattered_halls(), Settings(iterations=50_000))

    assert result.timetable["Algebra"].rooms == ANNEX


def test_without_the_wish_only_the_splits_with_the_fewest_rooms_are_offered():
    problem = replace(scattered_halls(), rules=(SplitRooms(),))

    assert max(map(len, room_options(problem, [0], []))) == 2


def test_no_split_is_spent_on_a_room_that_is_always_closed():
    problem = scattered_halls(unavailabilities=(unavailable("H0", range(4), owner=Owner.ROOM),))

    assert [option for option in room_options(problem, [0], []) if "H0" in option] == [("H0",)]
