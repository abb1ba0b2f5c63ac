"""Each experiment takes the data folder and prints its figures."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean, median

from benchmarks.generators import GENERATORS
from benchmarks.search.plot import plot_cost_against_time
from benchmarks.search.running import Case, Outcome, run, run_all, suite

SUITES = [
    ("itc2007", 10),
    ("itc2007", 60),
    ("ud5", 30),
    ("itc2002", 60),
    ("itc2007pe", 10),
    ("toronto", 60),
    ("large", 60),
    ("lewis-small", 30),
    ("lewis-med", 30),
    ("lewis-big", 60),
    ("resolve", 5),
]
CURVE_SECONDS = [0.1, 0.3, 1, 3, 10]
CURVE_PICTURE = Path(__file__).resolve().parents[2] / "docs/images/cost-against-time.png"


def _mean(outcomes: list[Outcome]) -> float:
    return mean(outcome.result for outcome in outcomes)


def _summary(outcomes: list[Outcome]) -> str:
    complete = sum(outcome.complete for outcome in outcomes)
    return f"{complete} of {len(outcomes)} complete, mean {_mean(outcomes):.2f}"


def suites(data: Path) -> None:
    for name, seconds in SUITES:
        outcomes = run_all((case, seconds, ()) for case in suite(data, name))
        print(f"{name} in {seconds} s: {_summary(outcomes)}")
        print("  " + ", ".join(f"{one.case.name} {one.result:.5g}" for one in outcomes))


def population(data: Path) -> None:
    """The two algorithms run side by side, so that a slow spell of the machine hits both."""
    names = "memetic", "anneal"
    cases = suite(data, "itc2007")
    outcomes = run_all((case, 60, [f"--algorithm={name}"]) for case in cases for name in names)
    for position, name in enumerate(names):
        print(f"{name} in 60 s: {_summary(outcomes[position :: len(names)])}")


def threads(data: Path) -> None:
    cases = suite(data, "itc2007")
    pairs = [[run(case, 3, f"--threads={count}") for count in (1, 2)] for case in cases]
    one, two = map(list, zip(*pairs, strict=True))
    moves = [sum(outcome.figures["iterations"] for outcome in side) for side in (one, two)]
    print(f"1 thread in 3 s: {_summary(one)}; {moves[0] / 3e6 / len(cases):.1f} million moves/s")
    print(f"2 threads in 3 s: {_summary(two)}; {moves[1] / moves[0]:.2f} times the moves")


def start(data: Path) -> None:
    cases = suite(data, "itc2007")
    with tempfile.TemporaryDirectory() as empty:
        cold = run(cases[0], 1, "--hard-only", NUMBA_CACHE_DIR=empty)
    outcomes = [run(case, 1, "--hard-only") for case in cases]
    overhead = [one.wall_seconds - one.figures["seconds"] for one in outcomes]
    first = max(one.figures["first_complete"] for one in outcomes)
    print(f"First run, compiling both kernels: {cold.wall_seconds:.0f} s")
    print(f"Time outside the search: median {median(overhead):.2f} s, most {max(overhead):.2f} s")
    print(f"Longest search for a first complete timetable: {first:.3f} s")


def generated(data: Path) -> None:
    """Time and memory until every required rule is met, with the wishes compiled in too."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, "-m", "benchmarks.generators", folder], check=True)
        cases = [Case(name, (f"{folder}/{name}.json",)) for name in GENERATORS]
        for one in run_all((case, 10, ()) for case in cases):
            print(
                f"{one.case.name}: complete after {one.figures['first_complete']} s, "
                f"{one.wall_seconds - one.figures['seconds']:.1f} s outside the search, "
                f"{one.peak_megabytes:.0f} MB, cost {one.result:g} after 10 s"
            )


def curve(data: Path) -> None:
    cases = suite(data, "itc2007")
    costs = {}
    for seconds in CURVE_SECONDS:
        outcomes = run_all((case, seconds, ()) for case in cases)
        costs[seconds] = _mean(outcomes)
        print(f"itc2007 in {seconds} s: {_summary(outcomes)}")
    plot_cost_against_time(costs, CURVE_PICTURE)


EXPERIMENTS = {one.__name__: one for one in (suites, population, threads, start, generated, curve)}
