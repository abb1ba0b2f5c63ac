"""Which lectures and rules long pauses and day offsets would affect."""

from dataclasses import replace

import pytest

from solver import rules
from solver.advice import RuleIndex, find_grid_effects
from solver.model import Pin, Weeks
from tests.solver.advice.small_problems import lecture, make_problem, unavailable
from tests.solver.lunch_grid import MONDAY, PLAIN_GRID, REAL_GRID

ALGEBRA = [lecture(f"Algebra-{number}", "Noether") for number in range(3)]
MORNINGS_ONLY = (unavailable("Noether", [2, 3], days=range(3)),)
NOT_ON_MONDAY = (unavailable("Noether", range(4), days=[MONDAY]),)


def effects(*lectures, **fields):
    problem = replace(make_problem(*lectures, days=3, **fields), grid=PLAIN_GRID)
    return find_grid_effects(RuleIndex(problem), REAL_GRID)


def test_only_a_lecture_that_can_start_before_the_pause_and_end_after_it_is_named():
    assert effects(
        lecture("Short"),
        lecture("Long", length=2),
        lecture("Pinned", length=2, pin=Pin(period=2)),
        lecture("Early", "Noether", length=2),
        unavailabilities=MORNINGS_ONLY,
    ).lectures == ("Long",)


@pytest.mark.parametrize(
    "rule", [rules.MostPeriodsInARow(periods=2), rules.LunchBreak(within=(1, 2), periods=1)]
)
def test_a_rule_about_the_pause_is_named_only_if_somebody_can_break_it_there(rule):
    assert effects(*ALGEBRA, rules=(rule,)).pause_rules == (rule,)
    assert not effects(ALGEBRA[0], rules=(rule,))
    assert not effects(*ALGEBRA, rules=(rule,), unavailabilities=MORNINGS_ONLY)


@pytest.mark.parametrize(
    "rule",
    [
        rules.DifferentDays(days=2),
        rules.WithinDays(days=1),
        rules.ExamSpacing(),
        rules.RestOvernight(),
    ],
)
def test_a_rule_about_days_is_named_only_if_two_lectures_can_have_the_weekend_between(rule):
    assert effects(*ALGEBRA, rules=(rule,)).distance_rules == (rule,)
    assert not effects(ALGEBRA[0], rules=(rule,))
    assert not effects(*ALGEBRA, rules=(rule,), unavailabilities=NOT_ON_MONDAY)


def test_rules_that_cannot_tell_the_grids_apart_are_not_named():
    unaffected = (rules.DifferentDays(), rules.WithinDays(), rules.OneExamADay(), rules.NoGaps())
    odd, even = (lecture(f"Lab-{weeks}", weeks=weeks) for weeks in (Weeks.ODD, Weeks.EVEN))

    assert not effects(*ALGEBRA, rules=unaffected)
    assert not effects(odd, even, rules=(rules.DifferentDays(days=2),))
