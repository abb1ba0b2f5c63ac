"""Özcan's incremental algorithm against the conventional one, on schools of the paper's sizes."""

from collections import defaultdict

from benchmarks.generators import preparation_school
from benchmarks.generators.schools import SCHOOLS
from benchmarks.papers.bench import Bench, bars, single_thread
from solver.model import Problem
from solver.papers.staged import Courses, StagedAlgorithm
from solver.papers.staged_chromosome import uniform
from solver.search import Settings, solve
from solver.search.thread import SearchThread

MOVES = 8_000_000


class Incremental(StagedAlgorithm):
    """`staged` with the settings of the paper's table 2: uniform crossover, and equal weights."""

    crossovers = (uniform,)

    def __init__(self, thread: SearchThread, problem: Problem) -> None:
        super().__init__(thread, problem)
        self.scorer.state.objective.hard = 1


class Conventional(Incremental):
    def stages(self) -> list[Courses]:
        return [[course for stage in super().stages() for course in stage]]


def _violations(kind: type[StagedAlgorithm], problem: Problem, moves: int) -> tuple[int, float]:
    thread = single_thread(problem, "staged", 1, moves=moves)
    generations = kind(thread, problem).generations()
    fittest = next(generations)[0].rank
    while thread.spent < 1 and any(fittest):
        fittest = next(generations)[0].rank
    return fittest.unplaced + fittest.hard, fittest.soft


def staged_schools(bench: Bench) -> None:
    moves, totals = bench.steps(MOVES), defaultdict(list)
    for school in SCHOOLS:
        problem = preparation_school(school, 1).problem
        for kind in (Incremental, Conventional):
            hard, soft = _violations(kind, problem, moves)
            totals[kind.__name__.lower()].append(hard + soft)
            print(f"{school}, {kind.__name__}: {hard + soft} violations, {hard} of them hard")
        report = solve(problem, Settings(iterations=moves, seed=1)).report
        totals["default"].append(len(report.unplaced) + report.hard + int(report.soft))
        print(f"{school}, default: {len(report.unplaced)} unplaced, {report.soft} soft", flush=True)
    with bench.plot() as axes:
        bars(axes, list(SCHOOLS), totals, "violations")


EXPERIMENTS = (staged_schools,)
