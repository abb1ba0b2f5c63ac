"""Tests of the post-enrolment format, .tim."""

import pytest

from solver.formats import read_solution, write_solution
from solver.model import InputError
from tests.solver.formats.samples import TIM, TIM_2007, check_solution, costs_by_rule, read_sample


def broken_rules(text, solution):
    report = check_solution(read_sample("tiny.tim", text), solution)
    return [violation.rule.key for violation in report.violations if violation.required]


def test_the_competitions_three_costs():
    assert costs_by_rule(check_solution(read_sample("tiny.tim", TIM), "6 0\n7 0\n8 1\n")) == {
        "most_periods_in_a_row": 1,
        "lone_lecture": 1,
        "free_last_period": 1,
    }


def test_seats_and_features_are_required():
    assert broken_rules(TIM, "0 1\n1 0\n2 0\n") == ["room_capacity", "room_features"]


def test_the_2007_form_adds_closed_slots_and_an_order():
    assert broken_rules(TIM_2007, "1 0\n2 0\n3 1\n") == []
    assert broken_rules(TIM_2007, "0 0\n2 0\n3 1\n") == ["unavailable"]
    assert broken_rules(TIM_2007, "2 0\n1 0\n3 1\n") == ["held_before"]


def test_an_unplaced_event_keeps_its_line():
    problem, solution = read_sample("tiny.tim", TIM), "10 0\n-1 -1\n44 1\n"

    timetable = read_solution(problem, "tiny.sln", solution.encode())

    assert list(timetable) == ["0", "2"]
    assert write_solution(problem, timetable) == solution


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TIM.replace("1 0 0", "1 2 0"), "tiny.tim, line 5: Expected 0 or 1, found '2'."),
        (TIM.replace("\n2\n", "\nbig\n"), "tiny.tim, line 2: The size of a room must be"),
        (TIM[:-2], "call for 13 more .157 in the 2007 form., but there are 12."),
        ("3 2", "tiny.tim: It ends too early."),
        ("20000 1000 1000 9999999999", "line 1: There are 9,999,999,999 students; at most"),
    ],
)
def test_an_error_names_its_cause(text, message):
    with pytest.raises(InputError, match=message):
        read_sample("tiny.tim", text)


def test_a_solution_needs_a_line_for_each_event():
    with pytest.raises(InputError, match="It has 1 lines for 3 events"):
        check_solution(read_sample("tiny.tim", TIM), "0 0\n")
