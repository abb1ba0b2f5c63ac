"""Which new periods stand for the old ones, and how numbers of periods are converted."""

import pytest

from solver.model import ParameterKind, Period
from solver.rules import CATALOGUE
from timetable_web.terms.period_mapping import PeriodMapping
from timetable_web.terms.writes.rule_remapping import PERIOD_COUNTS


def periods(first, count, minutes=60, pause=0):
    starts = (round(first * 60) + index * (minutes + pause) for index in range(count))
    return [Period(start, start + minutes) for start in starts]


HOURS = periods(8, 4)


@pytest.mark.parametrize(
    ("new", "starts"),
    [
        (periods(9, 4), [None, 0, 1, 2]),
        (periods(9, 4, 55, 5), [None, 0, 1, 2]),
        (periods(7, 5), [1, 2, 3, 4]),
        (periods(8, 2) + periods(11, 2), [0, 1, None, 2]),
        (periods(8, 16, 15), [0, 4, 8, 12]),
        (periods(8, 2, 120), [0, 0, 1, 1]),
        (periods(8.1, 4), [0, 1, 2, 3]),
        (periods(8.5, 4), [0, 1, 2, 3]),
        (periods(7.5, 4), [0, 1, 2, 3]),
        (periods(8, 4, pause=20), [0, 1, 2, 3]),
        (periods(14, 4), [0, 1, 2, 3]),
    ],
)
def test_periods_go_by_the_clock_unless_they_are_only_retimed(new, starts):
    assert PeriodMapping(HOURS, new, by_clock=True).starts == starts


@pytest.mark.parametrize(
    ("old", "new", "length", "converted"),
    [
        (HOURS, periods(8, 16, 15), 2, (8, True)),
        (periods(8, 16, 15), HOURS, 4, (1, True)),
        (periods(8, 16, 15), HOURS, 5, (2, False)),
        (HOURS, periods(8, 6, 45), 1, (2, False)),
        (periods(8, 4, 50, 10), periods(8, 16, 15), 1, (4, False)),
        (periods(8, 4, 50, 10), periods(8, 24, 10), 2, (11, True)),
        (HOURS, HOURS + periods(12, 8, 30), 1, (1, True)),
        (HOURS, periods(8, 4, 45, 15), 1, (1, False)),
    ],
)
def test_a_length_keeps_its_minutes_or_is_marked_inexact(old, new, length, converted):
    assert PeriodMapping(old, new, by_clock=True).length(length) == converted


def test_every_rule_parameter_that_counts_periods_is_known_as_such():
    for rule in CATALOGUE.values():
        for name, parameter in rule.parameters().items():
            if parameter.kind is ParameterKind.NUMBER:
                assert ("period" in parameter.label.lower()) == (name in PERIOD_COUNTS), rule.key
