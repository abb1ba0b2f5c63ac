"""Reproduce the figures of docs/performance.md. All of them take about 80 minutes on two cores."""

from argparse import ArgumentParser
from pathlib import Path

from benchmarks.search.experiments import EXPERIMENTS
from solver.search import warm_up

parser = ArgumentParser(prog="python -m benchmarks.search", description=__doc__)
parser.add_argument("data", type=Path, help="the folder with reference.csv and the instances")
parser.add_argument("experiments", nargs="*", help=f"{', '.join(EXPERIMENTS)} (default: all)")
arguments = parser.parse_args()
if not (arguments.data / "reference.csv").is_file():
    parser.error(f"there is no reference.csv in {arguments.data}")
if unknown := set(arguments.experiments) - EXPERIMENTS.keys():
    parser.error(f"there is no experiment {unknown.pop()!r}")

warm_up()
for name in arguments.experiments or EXPERIMENTS:
    print(f"== {name}")
    EXPERIMENTS[name](arguments.data)
