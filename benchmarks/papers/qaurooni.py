"""Qaurooni and Akbarzadeh's results on Lewis's suites, and their comparison of recombinations."""

from collections.abc import Iterator
from itertools import islice
from statistics import mean
from typing import Any

import numpy as np

from benchmarks.papers.bench import Bench, bars, single_thread
from benchmarks.papers.grouping import Grouping
from benchmarks.search.runner import load_suite, run_all
from solver.kernel.problem_arrays import ProblemArrays
from solver.kernel.state import Assignment
from solver.papers.array_views import conflicting_pairs
from solver.papers.shoving import POPULATION, ShovingAlgorithm, by_rank
from solver.search import warm_up
from solver.search.thread import SearchThread

SECONDS = {"lewis-small": 30, "lewis-med": 60, "lewis-big": 20}
INSTANCES = "small_14", "med_20", "big_5"


def shoving_suites(bench: Bench) -> None:
    warm_up("shoving")
    with bench.plot(columns=len(SECONDS)) as panels:
        for axes, (name, usual) in zip(panels, SECONDS.items(), strict=True):
            seconds, cases = usual * bench.effort, load_suite(bench.data, name)
            outcomes = run_all((case, seconds, ["--algorithm=shoving"]) for case in cases)
            left = [outcome.result for outcome in outcomes]
            print(f"{name} in {seconds:g} s: mean {mean(left):.2f} unplaced: {left}", flush=True)
            numbers = [f"{number}" * (number % 2) for number in range(1, len(cases) + 1)]
            bars(axes, numbers, {"shoving": left}, "unplaced")
            axes.set(title=f"{name}, {seconds:g} s", ylim=(0, max(*left, 4) * 1.05))


class Ranges:
    """The product's recombination and mutation, with the interface of the grouping operators."""

    def __init__(self, shoving: ShovingAlgorithm) -> None:
        self._shoving, self._state = shoving, shoving.thread.state

    def founder(self) -> Assignment:
        self._shoving.founder()
        self._shoving.timetable.reinsert()
        return self._shoving.timetable.copy()

    def recombine(self, host: Assignment, donor: Assignment) -> tuple[Assignment, int]:
        self._shoving.recombine(host, donor)
        lost = int(((self._state.now.start < 0) & (host.start >= 0)).sum())
        self._shoving.timetable.reinsert()
        return self._shoving.timetable.copy(), lost

    def mutate(self, assignment: Assignment) -> Assignment:
        self._shoving.timetable.load(assignment)
        self._shoving.mutate()
        return self._shoving.timetable.copy()

    def starts(self, assignment: Assignment) -> np.ndarray:
        return assignment.start

    def unplaced(self, assignment: Assignment) -> int:
        return int((assignment.start < 0).sum())


def distance_to_diversity(arrays: ProblemArrays, population: list[np.ndarray]) -> int:
    """Equation 4: the pairs of lectures that could share a period but do so in no timetable."""
    met = np.eye(arrays.lectures, dtype=bool)
    met[tuple(conflicting_pairs(arrays).T)] = True
    for starts in population:
        narrow = starts.astype(np.int16)
        met |= (narrow[:, None] == narrow) & (narrow >= 0)
    return int((~met).sum()) // 2


def _generations(thread: SearchThread, operators: Any) -> Iterator[tuple[float, float, int]]:
    """Yield the mean of lectures taken out, the mean net repair, and the distance to diversity."""
    population = [operators.founder() for _ in range(POPULATION)]
    while True:
        population.sort(key=operators.unplaced)
        children, lost, net = [], [], []
        for _ in population:
            host, donor = (population[rank] for rank in by_rank(POPULATION, 2, thread.random))
            child, taken_out = operators.recombine(host, donor)
            lost.append(taken_out)
            net.append(operators.unplaced(child) - operators.unplaced(host))
            children.append(operators.mutate(child))
        population = children
        starts = [operators.starts(member) for member in population]
        yield mean(lost), mean(net), distance_to_diversity(thread.arrays, starts)


def shoving_repair(bench: Bench) -> None:
    with bench.plot(columns=len(INSTANCES), rows=2) as panels:
        for (upper, lower), name in zip(panels.T, INSTANCES, strict=True):
            problem = bench.problem(f"lewis/{name}.tim")
            thread = single_thread(problem, "shoving", 1, hard_only=True)
            both = {
                "ranges": Ranges(ShovingAlgorithm(thread, problem)),
                "grouping": Grouping(thread),
            }
            for label, operators in both.items():
                steps = islice(_generations(thread, operators), bench.steps(60))
                lost, net, distance = np.transpose(list(steps))
                print(
                    f"{name}, {label}: {lost.mean():.1f} taken out, {net.mean():.1f} net, "
                    f"distance to diversity {distance.mean():,.0f}"
                )
                upper.plot(lost, label=label)
                lower.plot(distance)
            upper.set(title=name, ylabel="lectures taken out")
            lower.set(xlabel="generation", ylabel="distance to diversity")


EXPERIMENTS = shoving_suites, shoving_repair
