"""Time and cost of Asham's three methods at the three scopes."""

import time
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

import numpy as np

from benchmarks.generators import credit_hour_courses, credit_hour_exams
from benchmarks.generators.credit_hours import SIZE_BY_SCOPE
from benchmarks.papers.bench import Bench, bars, single_thread
from solver.kernel.problem_arrays import FORBIDDEN, NONE
from solver.model import Problem
from solver.papers.array_views import as_assignment
from solver.papers.clash_scoring import ClashScorer
from solver.papers.coloring import first_fit, rank_of
from solver.papers.coloring_phases import colour
from solver.papers.genetic_coloring import Fitness, arrange, evolve
from solver.search import Settings, solve
from solver.search.thread import SearchThread

GENERATIONS = 1_000
REACH = 2  # Students keep to related courses, or the colours outnumber the periods.
DEFAULTS_MOVES = 3_000_000


def _coloring(thread: SearchThread, problem: Problem, generations: int) -> Fitness:
    colours = colour(thread)
    rank = rank_of(thread, colours, first_fit(thread, colours)[0])
    return rank.unplaced + rank.hard, rank.soft


def _genetic_coloring(thread: SearchThread, problem: Problem, generations: int) -> Fitness:
    colours = colour(thread)
    rank = rank_of(thread, colours, deque(islice(arrange(thread, colours), generations), 1).pop())
    return rank.unplaced + rank.hard, rank.soft


def _plain(thread: SearchThread, problem: Problem, generations: int) -> Fitness:
    """The same genetic algorithm, with a cell for each room in each period."""
    arrays, scorer, rooms = thread.arrays, ClashScorer(thread, problem), thread.arrays.rooms

    def evaluate(cells: np.ndarray) -> Fitness:
        start, room = np.divmod(cells, rooms.rooms)
        barred = arrays.times.cost[arrays.times.profile, start] == FORBIDDEN
        barred |= rooms.cost[rooms.profile, room] == FORBIDDEN
        scorer.load(as_assignment(np.where(barred, NONE, start), room, arrays.times.weeks[:, 0]))
        return scorer.state.score.unplaced + scorer.hard, scorer.state.score.soft

    search = evolve(thread, arrays.lectures, arrays.days * arrays.periods * rooms.rooms, evaluate)
    return deque(islice(search, generations), 1).pop().fitness


def _default(thread: SearchThread, problem: Problem, generations: int) -> Fitness:
    moves = DEFAULTS_MOVES * generations // GENERATIONS
    report = solve(problem, Settings(iterations=moves, seed=1)).report
    return len(report.unplaced) + report.hard, int(report.soft)


METHODS: dict[str, tuple[str, Callable[[SearchThread, Problem, int], Fitness]]] = {
    "coloring": ("coloring", _coloring),
    "genetic-coloring": ("genetic-coloring", _genetic_coloring),
    "plain GA": ("genetic", _plain),
    "default": ("memetic", _default),
}


def coloring_scopes(bench: Bench) -> None:
    seconds, costs = defaultdict(list), defaultdict(list)
    for scope in SIZE_BY_SCOPE:
        # Nobody in the paper is ever unavailable.
        problem = replace(credit_hour_courses(scope, 1, REACH).problem, unavailabilities=())
        for name, (algorithm, experiment) in METHODS.items():
            thread, began = single_thread(problem, algorithm, 1), time.process_time()
            hard, soft = experiment(thread, problem, bench.steps(GENERATIONS))
            seconds[name].append(time.process_time() - began)
            costs[name].append(soft)
            print(f"{scope}, {name}: {seconds[name][-1]:.2f} s, {hard} hard, cost {soft}")
    with bench.plot(columns=2) as (left, right):
        bars(left, list(SIZE_BY_SCOPE), costs, "cost of unmet wishes")
        bars(right, list(SIZE_BY_SCOPE), seconds, "processor seconds")
        right.set_yscale("log")


def coloring_exams(bench: Bench) -> None:
    costs = defaultdict(list)
    for scope in SIZE_BY_SCOPE:
        problem = credit_hour_exams(scope, 1, REACH).problem
        for algorithm in ("coloring", "genetic-coloring", "memetic"):
            settings = Settings(iterations=bench.steps(1_000_000), seed=1, algorithm=algorithm)
            report = solve(problem, settings).report
            costs[algorithm].append(report.soft)
            print(f"{scope}, {algorithm}: {len(report.unplaced)} unplaced, cost {report.soft}")
    with bench.plot() as axes:
        bars(axes, list(SIZE_BY_SCOPE), costs, "cost of unmet wishes")


EXPERIMENTS = coloring_scopes, coloring_exams
