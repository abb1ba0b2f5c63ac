"""What the compiler merges, leaves out or refuses, which no cost reveals."""

from dataclasses import replace

import pytest

from solver.compiler import compile_problem
from solver.model import Student, Weeks
from solver.rules import ExamSpacing, MostPeriodsADay, NoGaps, OneExamADay, TravelTime
from solver.rules.core.cost_terms import RoomPairTerm
from solver.rules.core.measures import DayMeasure, RoomTest
from tests.solver.search.small import lecture, problem

LECTURES = lecture("Algebra"), lecture("Logic")
STUDENTS = tuple(Student(f"S{index}", courses=("Algebra", "Logic")) for index in range(30))


def arrays_of(*rules, lectures=LECTURES, hard_only=False):
    term = problem(*lectures, students=STUDENTS, rules=rules)
    return compile_problem(term, hard_only=hard_only).arrays


def test_students_with_the_same_lectures_and_all_their_day_rules_become_one_day_set():
    rules = arrays_of(NoGaps(weight=2), MostPeriodsADay(periods=1, weight=4)).day_rules

    assert rules.weight.tolist() == [60]


def test_pair_rules_over_the_same_people_share_one_link_each_way():
    links = arrays_of(OneExamADay(weight=5), ExamSpacing(weight=1)).time_links

    assert (links.others.items.tolist(), links.multiplier.tolist()) == ([1, 0], [30, 30])


def test_a_rule_that_cannot_cost_anything_leaves_nothing_behind():
    assert len(arrays_of(TravelTime(minutes=10)).room_links.multiplier) == 0
    assert len(arrays_of(NoGaps(weight=0)).day_rules.weight) == 0
    assert len(arrays_of(NoGaps(weight=1), hard_only=True).day_rules.weight) == 0


def test_fourteen_weeks_collapse_into_the_classes_that_lectures_tell_apart():
    lectures = lecture("Algebra", weeks=Weeks.ALTERNATING), lecture("Logic", weeks=(1, 2))

    assert arrays_of(lectures=lectures).week_share.tolist() == [1, 1, 6, 6]


def compile_with(change_term, rule):
    """Compile a rule that yields other cost terms than it should."""

    class Changed(type(rule)):
        def terms(self, problem):
            return map(change_term, super().terms(problem))

    return arrays_of(Changed(weight=1))


@pytest.mark.parametrize("measure", DayMeasure)
def test_the_kernel_knows_every_day_measure(measure):
    arrays = compile_with(lambda term: replace(term, measure=measure), NoGaps())

    assert set(arrays.day_rules.steps[:, 0]) == {measure}


@pytest.mark.parametrize("test", RoomTest)
def test_the_kernel_knows_every_room_test(test):
    arrays = compile_with(lambda term: RoomPairTerm(term.sets, test, 5, 1), OneExamADay())

    assert len(arrays.room_links.multiplier) == 2


@pytest.mark.parametrize(
    ("change_term", "rule", "message"),
    [
        (lambda term: replace(term, measure=len(DayMeasure)), NoGaps(), "day measure"),
        (lambda term: RoomPairTerm(term.sets, len(RoomTest), 0, 1), OneExamADay(), "room test"),
        (lambda term: object(), NoGaps(), "cost term object"),
    ],
)
def test_what_the_kernel_does_not_know_is_refused(change_term, rule, message):
    with pytest.raises(TypeError, match=message):
        compile_with(change_term, rule)
