"""What long pauses and day offsets change in each rule, and what they leave alone."""

from dataclasses import replace

import pytest

from solver import rules
from solver.algorithms import DESCRIPTIONS
from solver.model import Lecture, Placement
from solver.search import Settings, solve
from tests.solver.lunch_grid import FRIDAY, MONDAY, PLAIN_GRID, REAL_GRID, THURSDAY
from tests.solver.rules.sample_week import problem_of, validation_error, violations_in

PERIOD_AT = {10: 0, 11: 1, 14: 2, 15: 3}
AROUND_LUNCH = [(FRIDAY, 11), (FRIDAY, 14)]
ALL_DAY = [(FRIDAY, hour) for hour in PERIOD_AT]
AROUND_WEEKEND = [(FRIDAY, 15), (MONDAY, 10)]
OVERNIGHT = [(THURSDAY, 15), (FRIDAY, 10)]


def algebra_at(times, length=1):
    fields = {"course": "Algebra", "groups": ("CS1",), "needs_room": False, "length": length}
    return [
        (Lecture(f"Algebra-{number}", **fields), Placement(day, PERIOD_AT[hour]))
        for number, (day, hour) in enumerate(times)
    ]


def test_a_lecture_may_end_or_start_at_a_long_pause_but_not_run_through_it():
    week = algebra_at([(THURSDAY, 10), (FRIDAY, 11), (MONDAY, 14)], length=2)

    assert violations_in(week, grid=PLAIN_GRID) == {}
    assert violations_in(week, grid=REAL_GRID) == {
        "Algebra (Friday at 11:00) runs through the long pause 12:00-14:00.": 1
    }


@pytest.mark.parametrize(
    ("rule", "times", "by_position", "by_clock_and_calendar"),
    [
        (rules.MostPeriodsInARow(periods=2), ALL_DAY, 2, 0),
        (rules.MostPeriodsInARow(periods=1), ALL_DAY[:3], 2, 1),
        (rules.LunchBreak(within=(1, 2), periods=1), ALL_DAY, 1, 0),
        (rules.LunchBreak(within=(1,), periods=1), ALL_DAY, 1, 0),
        (rules.LunchBreak(within=(3,), periods=1), ALL_DAY, 1, 1),
        (rules.NoGaps(), AROUND_LUNCH, 0, 0),
        (rules.IsolatedLectures(), AROUND_LUNCH, 0, 0),
        (rules.AdjacentOnADay(), AROUND_LUNCH, 0, 0),
        (rules.ShortestWait(), AROUND_LUNCH, 1, 1),
        (rules.NotBackToBack(), AROUND_LUNCH, 1, 1),
        (rules.ExamSpacing(), AROUND_LUNCH, 16, 16),
        (rules.DifferentDays(days=2), AROUND_WEEKEND, 1, 0),
        (rules.DifferentDays(days=2), OVERNIGHT, 1, 1),
        (rules.WithinDays(days=2), AROUND_WEEKEND, 0, 1),
        (rules.WithinDays(days=3), AROUND_WEEKEND, 0, 0),
        (rules.ExamSpacing(periods=10), AROUND_WEEKEND, 512, 2),
        (rules.RestOvernight(), AROUND_WEEKEND, 1, 0),
        (rules.RestOvernight(), OVERNIGHT, 1, 1),
        (rules.RestOvernight(after_last_day="the first"), [(MONDAY, 15), (THURSDAY, 10)], 1, 1),
        (rules.CourseSpread(days=3), AROUND_WEEKEND, 1, 1),
    ],
    ids=lambda value: getattr(value, "key", ""),
)
def test_what_a_rule_counts_on_each_grid(rule, times, by_position, by_clock_and_calendar):
    extents = [
        sum(violations_in(algebra_at(times), rule, grid=grid).values())
        for grid in (PLAIN_GRID, REAL_GRID)
    ]

    assert extents == [by_position, by_clock_and_calendar]


def test_sentences_give_the_real_distance_and_name_the_pause():
    week, lunch = algebra_at(AROUND_WEEKEND), rules.LunchBreak(within=(1,), periods=1)

    assert list(violations_in(week, rules.WithinDays(days=1), grid=REAL_GRID)) == [
        "Algebra (Friday at 15:00) and Algebra (Monday at 10:00) are 3 days apart."
    ]
    assert lunch.phrase(problem_of(week, grid=REAL_GRID)) == (
        "A lunch break of 1 period between 11:00 and 12:00, or the long pause 12:00-14:00"
    )


def test_days_apart_may_be_as_many_as_the_calendar_allows():
    week = algebra_at([(THURSDAY, 10), (MONDAY, 10)])

    assert violations_in(week, rules.DifferentDays(days=4), grid=REAL_GRID) == {}
    assert "only 5" in validation_error(rules.DifferentDays(days=5), grid=REAL_GRID)


@pytest.mark.parametrize("algorithm", DESCRIPTIONS)
def test_every_algorithm_keeps_to_the_clock_and_the_calendar(algorithm):
    length = 1 if "coloring" in algorithm else 2
    grid = replace(REAL_GRID, breaks=frozenset((day, 0) for day in range(3)))
    apart = rules.DifferentDays(days=4)
    problem = problem_of(algebra_at(OVERNIGHT, length), apart, grid=grid)

    result = solve(problem, Settings(algorithm=algorithm, iterations=20_000))

    assert (result.report.unplaced, result.report.violations) == ((), ())
    assert {place.day for place in result.timetable.values()} == {THURSDAY, MONDAY}
