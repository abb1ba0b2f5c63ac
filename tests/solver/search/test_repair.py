import pytest

from solver import rules
from solver.compiler import compile_problem
from solver.kernel.state_loading import load
from solver.model import Course, Grid, Group, Lecture, Problem, Professor, Role, Scope
from solver.model.grid import even_periods
from solver.search import Settings, solve
from solver.search.constraint_weights import UNIT, ConstraintWeights
from tests.solver.kernel.test_agrees_with_checker import placed, shake
from tests.solver.random_problems import random_problem
from tests.solver.rules.sample_week import monday, problem_of, timetable_of


def strained(compiled, places):
    weights = ConstraintWeights(compiled.without_wishes(), seed=0)
    load(weights.state, places)
    return weights


def test_a_rule_grows_heavier_only_while_it_is_broken_and_fades_again():
    week = monday(8, 11)
    compiled = compile_problem(problem_of(week, rules.NoGaps(), rules.MostDaysAWeek(days=1)))
    weights = strained(compiled, compiled.assignment(timetable_of(week)))
    scores = []

    for step in (weights.find_broken_rules, weights.grow, weights.grow, lambda: weights.fade(0.5)):
        step()
        assert weights.find_broken_rules() == 1
        scores.append(weights.state.score.hard)

    assert scores == [2 * (UNIT + more) for more in (0, 1, 2, 1)]


def test_an_audit_finds_the_running_score_and_every_lecture_that_the_checker_blames():
    violators = 0
    for seed in range(40):
        problem = random_problem(seed, others=15)
        compiled = compile_problem(problem)
        thread = placed(compiled, seed)
        shake(thread, 1_000.0)
        weights = strained(compiled, thread.state.now)
        running = weights.state.score.hard

        weights.find_broken_rules()

        report = rules.check(problem, compiled.timetable(thread.state.now), only_required=True)
        blamed = {
            problem.roster.lecture_index[code]
            for violation in report.violations
            for code in violation.lectures
        }
        assert weights.state.score.hard == running
        assert all(weights.state.violators.contains[lecture] for lecture in blamed)
        violators += len(blamed)
    assert violators


@pytest.mark.parametrize("seed", range(3))
def test_a_school_whose_days_must_be_compact_is_solved(seed):
    """Six classes and six teachers, each of whom has every class for four of 30 periods."""
    students, staff = Scope(role=Role.STUDENTS), Scope(role=Role.PROFESSORS)
    pairs = [(f"G{group}", f"T{teacher}") for group in range(6) for teacher in range(6)]
    problem = Problem(
        grid=Grid(tuple("ABCDE"), even_periods(6)),
        professors=tuple(Professor(f"T{index}") for index in range(6)),
        groups=tuple(Group(f"G{index}") for index in range(6)),
        courses=tuple(Course(g + t) for g, t in pairs),
        lectures=tuple(
            Lecture(
                f"{g}{t}-{index}",
                course=g + t,
                length=length,
                groups=(g,),
                professors=(t,),
                needs_room=False,
            )
            for g, t in pairs
            for index, length in enumerate((2, 1, 1))
        ),
        rules=(
            rules.NoGaps(scope=students),
            rules.EarlyStart(scope=students),
            rules.LeastPeriodsADay(periods=4),
            rules.MostGapsAWeek(periods=1, scope=staff),
            rules.DifferentDays(),
        ),
    )

    assert solve(problem, Settings(iterations=20_000_000, seed=seed)).report.complete
