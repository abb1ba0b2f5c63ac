"""One worker against two, on ITC-2007 instances. With the defaults it takes 2.5 minutes."""

import os
import time
from argparse import ArgumentParser
from io import StringIO
from pathlib import Path
from statistics import geometric_mean, mean
from typing import Any

from django.core.management import call_command

from benchmarks.local_site import temporary_installation
from benchmarks.search.runner import load_suite
from solver.search import warm_up


def solve_terms(terms: list[Any], seconds: float, seed: int, islands: int) -> list[float]:
    """Solve every term and return the costs. Both workers stay busy, sharing a run or not."""
    from timetable_web.planning.runs.control import start_run

    runs = [start_run(term, seconds=seconds, seed=seed, islands=islands) for term in terms]
    for run in runs:
        while not run.is_over:
            time.sleep(0.5)
            run.refresh_from_db()
        if run.status != "finished" or run.unplaced or run.hard:
            raise SystemExit(f"{run.term} did not come out complete. {run.error}")
    return [run.soft or 0 for run in runs]


def compare(files: list[Path], seconds: float, seed: int) -> None:
    from timetable_web.hosting.subprocesses import spawn
    from timetable_web.planning.problem_files import import_problem
    from timetable_web.planning.runs.queue import live_workers

    call_command("prepare", "--no-sample", stdout=StringIO())
    workers = [spawn("worker", "solves", "--child") for _ in range(2)]
    try:
        terms = [import_problem(file.name, file.read_bytes(), user=None) for file in files]
        while live_workers().count() < len(workers):
            if any(worker.poll() is not None for worker in workers):
                raise SystemExit("A worker did not start.")
            time.sleep(0.1)
        costs_alone, costs_together = (
            solve_terms(terms, seconds, seed, islands) for islands in (1, 2)
        )
    finally:
        for worker in workers:
            worker.terminate()
            worker.wait()
    pairs = list(zip(costs_alone, costs_together, strict=True))
    for file, (alone, together) in zip(files, pairs, strict=True):
        print(f"{file.stem}: {alone:g} on one worker, {together:g} on two")
    ratio = geometric_mean((together + 1) / (alone + 1) for alone, together in pairs)
    print(
        f"Mean cost in {seconds:g} s: {mean(costs_alone):.1f} on one worker, "
        f"{mean(costs_together):.1f} on two"
    )
    print(f"Geometric mean of the ratios: {ratio:.2f}")
    wins = sum(together < alone for alone, together in pairs)
    losses = sum(together > alone for alone, together in pairs)
    print(f"Two did better on {wins} of {len(pairs)}, and worse on {losses}")


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.workers", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with reference.csv and the instances")
    parser.add_argument("--seconds", type=float, default=8)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--every", type=int, default=2, help="take every Nth instance")
    arguments = parser.parse_args()
    cases = load_suite(arguments.data, "itc2007")[arguments.every - 1 :: arguments.every]
    os.environ["TIMETABLE_SOLVER_THREADS"] = "1"
    warm_up()
    with temporary_installation():
        compare([Path(case.arguments[0]) for case in cases], arguments.seconds, arguments.seed)


if __name__ == "__main__":
    main()
