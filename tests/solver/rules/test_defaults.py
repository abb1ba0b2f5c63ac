"""Tests that solving with the default rules gives sensible timetables."""

from dataclasses import replace

from solver.model import Room, Weeks
from solver.rules import teaching_rules
from solver.search import Settings, solve
from tests.solver.rules.sample_week import GRID, MON, lecture_at, problem_of

ONE_DAY = replace(GRID, days=("Monday",))


def solve_with_defaults(week, grid, **records):
    problem = problem_of(week, *teaching_rules(grid), grid=grid, **records)
    result = solve(problem, Settings(iterations=20_000))
    assert result.report.complete
    return result.timetable


def test_a_groups_two_lectures_on_one_day_come_out_adjacent():
    timetable = solve_with_defaults(
        [lecture_at("Algebra", MON, 8, "N1"), lecture_at("Logic", MON, 8, "N1")], ONE_DAY
    )

    assert abs(timetable["Algebra"].period - timetable["Logic"].period) == 1


def test_an_odd_and_an_even_week_lecture_share_the_only_room_and_period():
    week = [
        lecture_at("A", MON, 8, "N1", weeks=Weeks.ODD),
        lecture_at("B", MON, 8, "N1", weeks=Weeks.EVEN),
    ]
    grid = replace(ONE_DAY, periods=GRID.periods[:1])

    timetable = solve_with_defaults(week, grid, rooms=(Room("N1", capacity=20),))

    assert timetable["A"] == timetable["B"]
