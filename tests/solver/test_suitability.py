"""An algorithm says what it cannot serve before it starts."""

import pytest

from solver.algorithms import DESCRIPTIONS, require_suitable
from solver.model import InputError, Scope, Timetable
from solver.rules import LeastPeriodsADay, SameTime, ShareRooms
from tests.solver.search.small import lecture, problem, solved

COLOURINGS = {"coloring", "genetic-coloring"}
BOTH = Scope(lectures=("A", "B"))


def two_lectures(*rules, length=1):
    return problem(lecture("A", "ada", length=length), lecture("B", "bob"), rules=rules)


def refusals(term, resolving=False):
    found = {}
    for algorithm in DESCRIPTIONS:
        try:
            require_suitable(algorithm, term, resolving=resolving)
        except InputError as error:
            found[algorithm] = str(error)
    return found


@pytest.mark.parametrize(
    ("term", "refusers", "cause"),
    [
        (two_lectures(length=2), COLOURINGS, "one period, but A lasts 2"),
        (two_lectures(SameTime(scope=BOTH)), COLOURINGS, SameTime.title),
        (two_lectures(ShareRooms()), {"genetic", "staged"}, ShareRooms.title),
        (two_lectures(LeastPeriodsADay(periods=2)), {"shoving"}, LeastPeriodsADay.title),
    ],
)
def test_a_refusal_names_its_cause(term, refusers, cause):
    found = refusals(term)

    assert found.keys() == refusers
    assert all(cause in message for message in found.values())


def test_the_same_rules_as_wishes_stop_nobody():
    wishes = SameTime(scope=BOTH, weight=1), LeastPeriodsADay(periods=2, weight=1)

    assert refusals(two_lectures(*wishes)) == {}


def test_only_some_can_keep_to_a_previous_timetable():
    assert refusals(two_lectures(), resolving=True).keys() == {"staged", "shoving", *COLOURINGS}
    with pytest.raises(InputError, match="previous timetable"):
        solved(two_lectures(), previous=Timetable(), algorithm="shoving")
