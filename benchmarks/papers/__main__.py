"""Reproduce the figures and plots of docs/algorithms.md."""

from argparse import ArgumentParser
from pathlib import Path

from benchmarks.papers import abouelhamayed, asham, burke, ozcan, qaurooni
from benchmarks.papers.bench import Bench

EXPERIMENTS = {
    experiment.__name__.replace("_", "-"): experiment
    for paper in (burke, abouelhamayed, ozcan, asham, qaurooni)
    for experiment in paper.EXPERIMENTS
}

parser = ArgumentParser(prog="python -m benchmarks.papers", description=__doc__)
add = parser.add_argument
add("data", type=Path, help="the folder with reference.csv and the instances")
add("experiments", nargs="*", help=f"{', '.join(EXPERIMENTS)} (default: all)")
add("--effort", type=float, default=1, help="multiplies every time and every number of steps")
add("--plots", type=Path, default=Path(__file__).resolve().parents[2] / "docs/images")
arguments = parser.parse_intermixed_args()
if not (arguments.data / "reference.csv").is_file():
    parser.error(f"there is no reference.csv in {arguments.data}")
if unknown := set(arguments.experiments) - EXPERIMENTS.keys():
    parser.error(f"there is no experiment {unknown.pop()!r}")
if not arguments.effort > 0:
    parser.error("the effort must be more than 0")

arguments.plots.mkdir(parents=True, exist_ok=True)
for name in arguments.experiments or EXPERIMENTS:
    print(f"== {name}", flush=True)
    EXPERIMENTS[name](Bench(arguments.data, arguments.plots / f"{name}.png", arguments.effort))
