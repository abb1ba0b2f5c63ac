"""Time and cost of Asham's three methods at the three scopes."""

import time
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

import numpy as np

from benchmarks.generators import credit_hour_courses, credit_hour_exams
from benchmarks.generators.credit_hours import SCOPES
from benchmarks.papers.bench import Bench, bars, lone_walker
from solver.kernel.problem_arrays import FORBIDDEN, NONE
from solver.model import Problem
from solver.papers.array_views import as_places
from solver.papers.clash_scoring import Scorer
from solver.papers.coloring import first_fit, rank_of
from solver.papers.coloring_phases import colour
from solver.papers.genetic_coloring import Fitness, arrange, evolve
from solver.search import Settings, solve
from solver.search.thread import Walker

GENERATIONS = 1_000
REACH = 2  # Students keep to related courses, or the colours outnumber the periods.
DEFAULTS_MOVES = 3_000_000


def _coloring(walker: Walker, problem: Problem, generations: int) -> Fitness:
    colours = colour(walker)
    rank = rank_of(walker, colours, first_fit(walker, colours)[0])
    return rank.unplaced + rank.hard, rank.soft


def _genetic_coloring(walker: Walker, problem: Problem, generations: int) -> Fitness:
    colours = colour(walker)
    rank = rank_of(walker, colours, deque(islice(arrange(walker, colours), generations), 1).pop())
    return rank.unplaced + rank.hard, rank.soft


def _plain(walker: Walker, problem: Problem, generations: int) -> Fitness:
    """The same genetic algorithm, with a cell for each room in each period."""
    plan, scorer, rooms = walker.plan, Scorer(walker, problem), walker.plan.rooms

    def judge(cells: np.ndarray) -> Fitness:
        start, room = np.divmod(cells, rooms.rooms)
        barred = plan.times.cost[plan.times.profile, start] == FORBIDDEN
        barred |= rooms.cost[rooms.profile, room] == FORBIDDEN
        scorer.load(as_places(np.where(barred, NONE, start), room, plan.times.weeks[:, 0]))
        return scorer.state.score.unplaced + scorer.hard, scorer.state.score.soft

    search = evolve(walker, plan.lectures, plan.days * plan.periods * rooms.rooms, judge)
    return deque(islice(search, generations), 1).pop().fitness


def _default(walker: Walker, problem: Problem, generations: int) -> Fitness:
    moves = DEFAULTS_MOVES * generations // GENERATIONS
    report = solve(problem, Settings(iterations=moves, seed=1)).report
    return len(report.unplaced) + report.hard, int(report.soft)


METHODS: dict[str, tuple[str, Callable[[Walker, Problem, int], Fitness]]] = {
    "coloring": ("coloring", _coloring),
    "genetic-coloring": ("genetic-coloring", _genetic_coloring),
    "plain GA": ("genetic", _plain),
    "default": ("memetic", _default),
}


def coloring_scopes(bench: Bench) -> None:
    seconds, costs = defaultdict(list), defaultdict(list)
    for scope in SCOPES:
        # Nobody in the paper is ever unavailable.
        problem = replace(credit_hour_courses(scope, 1, REACH).problem, unavailabilities=())
        for name, (algorithm, method) in METHODS.items():
            walker, began = lone_walker(problem, algorithm, 1), time.process_time()
            hard, soft = method(walker, problem, bench.steps(GENERATIONS))
            seconds[name].append(time.process_time() - began)
            costs[name].append(soft)
            print(f"{scope}, {name}: {seconds[name][-1]:.2f} s, {hard} hard, cost {soft}")
    with bench.plot(columns=2) as (left, right):
        bars(left, list(SCOPES), costs, "cost of unmet wishes")
        bars(right, list(SCOPES), seconds, "processor seconds")
        right.set_yscale("log")


def coloring_exams(bench: Bench) -> None:
    costs = defaultdict(list)
    for scope in SCOPES:
        problem = credit_hour_exams(scope, 1, REACH).problem
        for algorithm in ("coloring", "genetic-coloring", "memetic"):
            settings = Settings(iterations=bench.steps(1_000_000), seed=1, algorithm=algorithm)
            report = solve(problem, settings).report
            costs[algorithm].append(report.soft)
            print(f"{scope}, {algorithm}: {len(report.unplaced)} unplaced, cost {report.soft}")
    with bench.plot() as axes:
        bars(axes, list(SCOPES), costs, "cost of unmet wishes")


EXPERIMENTS = coloring_scopes, coloring_exams
