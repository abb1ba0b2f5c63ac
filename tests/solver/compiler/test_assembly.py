"""What the compiler merges or leaves out, which no cost reveals."""

from solver.compiler import compile_problem
from solver.model import Student, Weeks
from solver.rules import ExamSpacing, MostPeriodsADay, NoGaps, OneExamADay, TravelTime
from tests.solver.search.small import lecture, problem

LECTURES = lecture("Algebra"), lecture("Logic")
STUDENTS = tuple(Student(f"S{index}", courses=("Algebra", "Logic")) for index in range(30))


def plan_of(*rules, lectures=LECTURES, hard_only=False):
    term = problem(*lectures, students=STUDENTS, rules=rules)
    return compile_problem(term, hard_only=hard_only).arrays


def test_students_with_the_same_lectures_and_all_their_day_rules_become_one_track():
    rules = plan_of(NoGaps(weight=2), MostPeriodsADay(periods=1, weight=4)).day_rules

    assert rules.weight.tolist() == [60]


def test_pair_rules_over_the_same_people_share_one_link_each_way():
    links = plan_of(OneExamADay(weight=5), ExamSpacing(weight=1)).time_links

    assert (links.others.items.tolist(), links.multiplier.tolist()) == ([1, 0], [30, 30])


def test_a_rule_that_cannot_cost_anything_leaves_nothing_behind():
    assert len(plan_of(TravelTime(minutes=10)).room_links.multiplier) == 0
    assert len(plan_of(NoGaps(weight=0)).day_rules.weight) == 0
    assert len(plan_of(NoGaps(weight=1), hard_only=True).day_rules.weight) == 0


def test_fourteen_weeks_collapse_into_the_kinds_that_lectures_tell_apart():
    lectures = lecture("Algebra", weeks=Weeks.ALTERNATING), lecture("Logic", weeks=(1, 2))

    assert plan_of(lectures=lectures).week_share.tolist() == [1, 1, 6, 6]
