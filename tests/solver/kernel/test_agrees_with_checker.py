"""After any sequence of moves, the kernel's running score is what the checker finds afresh."""

import pytest

from solver.compiler import compile_problem
from solver.kernel.annealing import anneal
from solver.kernel.crossover import cross
from solver.kernel.moves import Move
from solver.kernel.tabu_insertion import place
from solver.model import Timetable, changes, count_moved
from solver.rules import CATALOGUE, check
from solver.search import Settings
from solver.search.insertion import waiting_list
from solver.search.move_mix import menu_of
from solver.search.shared_search import Race
from solver.search.thread import Walker
from tests.solver.random_problems import random_problem

PLENTY = 10**9


def placed(compiled, seed):
    walker = Walker(Race(compiled, Settings(seed=seed)), 0)
    walker.set_prices(hard=4, move=2, soft=1)
    place(walker.state, waiting_list(walker), 5_000.0, 60, PLENTY)
    return walker


def shake(walker, temperature):
    anneal(walker.state, menu_of(*Move), temperature, 600, PLENTY)


def agreed_report(problem, compiled, places, score, previous=None):
    timetable = compiled.timetable(places)
    report, scale = check(problem, timetable), compiled.plan.scale
    assert (score.unplaced, score.hard, score.soft, score.moved) == (
        len(report.unplaced),
        scale * sum(one.extent for one in report.violations if one.required),
        scale * sum(one.extent * (one.rule.weight or 0) for one in report.violations),
        count_moved(changes(problem, previous or Timetable(), timetable)),
    )
    return report


@pytest.mark.parametrize("kind", CATALOGUE.values(), ids=CATALOGUE)
def test_every_rule_costs_the_same_in_the_kernel_as_in_the_checker(kind):
    broken = 0
    for seed in range(24):
        problem = random_problem(f"{kind.key} {seed}", kind)
        compiled = compile_problem(problem)
        walker = placed(compiled, seed)
        for temperature in (1_000.0, 3.0):
            shake(walker, temperature)
            report = agreed_report(problem, compiled, walker.state.now, walker.state.score)
            broken += any(isinstance(one.rule, kind) for one in report.violations)
        agreed_report(problem, compiled, walker.state.best, walker.state.best_score)

    assert broken, "The rule was never broken, so its cost was never compared."


@pytest.mark.parametrize("seed", range(40))
def test_moves_are_counted_alike_through_loading_annealing_and_crossover(seed):
    problem = random_problem(seed, others=10)
    first = compile_problem(problem)
    previous = first.timetable(placed(first, seed).state.now)
    compiled = compile_problem(problem, previous=previous)
    mother, father = placed(compiled, seed + 1), placed(compiled, seed + 2)
    state = mother.state

    for step in (
        lambda: shake(mother, 5.0),
        lambda: cross(state, father.state.now),
        lambda: cross(state, compiled.previous),
        lambda: mother.load(compiled.previous),
    ):
        step()
        agreed_report(problem, compiled, state.now, state.score, previous)
    assert state.score.moved == 0


def test_the_random_problems_reach_both_kernels_and_both_ways_of_pricing_a_day():
    plans = [compile_problem(random_problem(seed, others=10)) for seed in range(60)]

    assert {placed(one, 0).state._numba_type_.plain for one in plans} == {True, False}
    assert {bool(one.plan.day_rules.has_table) for one in plans} == {True, False}
