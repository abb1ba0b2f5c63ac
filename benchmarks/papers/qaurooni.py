"""Qaurooni and Akbarzadeh's results on Lewis's suites, and their comparison of recombinations."""

from collections.abc import Iterator
from itertools import islice
from statistics import mean
from typing import Any

import numpy as np

from benchmarks.papers.bench import Bench, bars, lone_walker
from benchmarks.papers.grouping import Grouping
from benchmarks.search.running import run_all, suite
from solver.kernel.problem_arrays import Plan
from solver.kernel.state import Places
from solver.papers.array_views import rival_pairs
from solver.papers.shoving import POPULATION, Shoving, by_rank
from solver.search import warm_up
from solver.search.thread import Walker

SECONDS = {"lewis-small": 30, "lewis-med": 60, "lewis-big": 20}
INSTANCES = "small_14", "med_20", "big_5"


def shoving_suites(bench: Bench) -> None:
    warm_up("shoving")
    with bench.plot(columns=len(SECONDS)) as panels:
        for axes, (name, usual) in zip(panels, SECONDS.items(), strict=True):
            seconds, cases = usual * bench.effort, suite(bench.data, name)
            outcomes = run_all((case, seconds, ["--algorithm=shoving"]) for case in cases)
            left = [one.result for one in outcomes]
            print(f"{name} in {seconds:g} s: mean {mean(left):.2f} unplaced: {left}", flush=True)
            numbers = [f"{n}" * (n % 2) for n in range(1, len(cases) + 1)]
            bars(axes, numbers, {"shoving": left}, "unplaced")
            axes.set(title=f"{name}, {seconds:g} s", ylim=(0, max(*left, 4) * 1.05))


class Ranges:
    """The product's recombination and mutation, behind the same face as the grouping ones."""

    def __init__(self, shoving: Shoving) -> None:
        self._shoving, self._state = shoving, shoving.walker.state

    def founder(self) -> Places:
        self._shoving.founder()
        self._shoving.legal.reinsert()
        return self._shoving.legal.copy()

    def recombine(self, host: Places, donor: Places) -> tuple[Places, int]:
        self._shoving.recombine(host, donor)
        lost = int(((self._state.now.start < 0) & (host.start >= 0)).sum())
        self._shoving.legal.reinsert()
        return self._shoving.legal.copy(), lost

    def mutate(self, places: Places) -> Places:
        self._shoving.legal.load(places)
        self._shoving.mutate()
        return self._shoving.legal.copy()

    def starts(self, places: Places) -> np.ndarray:
        return places.start

    def unplaced(self, places: Places) -> int:
        return int((places.start < 0).sum())


def distance_to_diversity(plan: Plan, population: list[np.ndarray]) -> int:
    """Equation 4: the pairs of lectures that could share a period, and in no timetable do."""
    met = np.eye(plan.lectures, dtype=bool)
    met[tuple(rival_pairs(plan).T)] = True
    for starts in population:
        narrow = starts.astype(np.int16)
        met |= (narrow[:, None] == narrow) & (narrow >= 0)
    return int((~met).sum()) // 2


def _generations(walker: Walker, operators: Any) -> Iterator[tuple[float, float, int]]:
    """Yield the mean of lectures taken out, the mean net repair, and the distance to diversity."""
    population = [operators.founder() for _ in range(POPULATION)]
    while True:
        population.sort(key=operators.unplaced)
        children, lost, net = [], [], []
        for _ in population:
            host, donor = (population[n] for n in by_rank(POPULATION, 2, walker.random))
            child, taken_out = operators.recombine(host, donor)
            lost.append(taken_out)
            net.append(operators.unplaced(child) - operators.unplaced(host))
            children.append(operators.mutate(child))
        population = children
        starts = [operators.starts(one) for one in population]
        yield mean(lost), mean(net), distance_to_diversity(walker.plan, starts)


def shoving_repair(bench: Bench) -> None:
    with bench.plot(columns=len(INSTANCES), rows=2) as panels:
        for (upper, lower), name in zip(panels.T, INSTANCES, strict=True):
            problem = bench.problem(f"lewis/{name}.tim")
            walker = lone_walker(problem, "shoving", 1, hard_only=True)
            both = {"ranges": Ranges(Shoving(walker, problem)), "grouping": Grouping(walker)}
            for label, operators in both.items():
                steps = islice(_generations(walker, operators), bench.steps(60))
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
