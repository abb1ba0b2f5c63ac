"""The three experiments of AbouElhamayed et al."""

from dataclasses import replace
from itertools import islice
from random import Random
from statistics import mean

import numpy as np

from benchmarks.papers.bench import Bench, bars, single_thread
from benchmarks.papers.textbook_operators import GaussianMutation, StochasticUniform, Textbook
from solver import model
from solver.model import Problem, Timetable, changes, count_moved
from solver.model.grid import even_periods
from solver.papers.genetic import GeneticAlgorithm
from solver.search import Settings, solve

COMP02 = "ctt/comp02.ctt"
SEEDS = range(1, 6)
ADDED = 9
APPROACHES = {
    "Gaussian mutation, stochastic uniform selection": Textbook,
    "Gaussian mutation, gender selection": GaussianMutation,
    "local search, stochastic uniform selection": StochasticUniform,
    "local search, gender selection": GeneticAlgorithm,
}


def genetic_alternating(bench: Bench) -> None:
    """Five lectures for the four periods of one room, two of them held every other week."""
    weeks = [model.Weeks.EVERY] * 3 + [model.Weeks.ALTERNATING] * 2
    problem = Problem(
        grid=model.Grid(("Monday",), even_periods(4)),
        rooms=(model.Room("R"),),
        courses=(model.Course("C"),),
        lectures=tuple(
            model.Lecture(f"L{index}", course="C", weeks=pattern)
            for index, pattern in enumerate(weeks)
        ),
    )
    for algorithm in ("genetic", "memetic"):
        result = solve(problem, Settings(iterations=100_000, algorithm=algorithm))
        print(f"{algorithm}: complete is {result.report.complete}")
        for code, place in result.timetable.items():
            print(f"  {code}: period {place.period}, {place.parity or 'every'} week")


def _until_feasible(
    problem: Problem, seed: int, most: int, previous: Timetable | None = None
) -> tuple[int, Timetable] | None:
    thread = single_thread(problem, "genetic", seed, previous=previous, hard_only=True)
    for generation, population in enumerate(
        islice(GeneticAlgorithm(thread, problem).generations(), most)
    ):
        if not population[0].rank.hard:
            return generation, thread.shared.compiled.timetable(population[0].assignment)
    return None


def _eased(problem: Problem, seed: int) -> Problem:
    unavailabilities = problem.unavailabilities
    closed = [(entry.code, slot) for entry in unavailabilities for slot in sorted(entry.slots)]
    opened = Random(seed).sample(closed, ADDED)
    eased = (
        replace(
            entry, slots=frozenset(slot for slot in entry.slots if (entry.code, slot) not in opened)
        )
        for entry in unavailabilities
    )
    return replace(problem, unavailabilities=tuple(eased))


def genetic_incremental(bench: Bench) -> None:
    problem, most = bench.problem(COMP02), bench.steps(200)
    results: dict[str, list[tuple[int, int]]] = {"from nothing": [], "incremental": []}
    by_default = []
    for seed in SEEDS:
        settings = Settings(iterations=2_000_000, seed=seed, hard_only=True)
        old = solve(_eased(problem, seed), settings).timetable
        for runs, previous in zip(results.values(), (None, old), strict=True):
            if new := _until_feasible(problem, seed, most, previous):
                runs.append((new[0], count_moved(changes(problem, old, new[1]))))
        by_default.append(solve(problem, settings, previous=old).moved)
    means = {name: np.mean(runs, axis=0) for name, runs in results.items() if runs}
    for name, (generations, moved) in means.items():
        print(f"{name}: {len(results[name])} of {len(SEEDS)} feasible within {most} generations")
        print(f"  mean {generations:.1f} generations, {moved:.1f} changes; each: {results[name]}")
    print(f"the default's changes: {by_default}")
    with bench.plot() as axes:
        bars(axes, ["generations", "lectures changed"], means, "mean of the runs")


def genetic_operators(bench: Bench) -> None:
    problem, generations = bench.problem(COMP02), bench.steps(100)
    with bench.plot() as axes:
        for name, approach in APPROACHES.items():
            curves = np.zeros((len(SEEDS), generations + 1))
            for curve, seed in zip(curves, SEEDS, strict=True):
                search = approach(single_thread(problem, "genetic", seed, hard_only=True), problem)
                for generation, population in enumerate(islice(search.generations(), len(curve))):
                    curve[generation] = population[0].rank.hard
                    if not curve[generation]:
                        break
            last = curves[:, -1].tolist()
            print(f"{name}: {mean(last):.1f} clashes, {last.count(0)} of {len(last)} feasible")
            axes.plot(curves.mean(axis=0), label=name)
        axes.set(xlabel="generation", ylabel="clashes in the fittest, comp02")
        axes.set_yscale("symlog", linthresh=1)
        axes.set_ylim(bottom=0)


EXPERIMENTS = genetic_alternating, genetic_incremental, genetic_operators
