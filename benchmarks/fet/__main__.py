"""Reproduce the figures on FET's files in docs/performance.md."""

import csv
import os
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.fet.fet_cl import EXAMPLES, run_fet
from benchmarks.search.runner import Case, run_case
from solver.formats import import_file, read_solution
from solver.model import InputError
from solver.rules import check
from solver.search import warm_up


class Comparison(NamedTuple):
    outcomes: list[str]
    line: str


def compare(seconds: float, path: Path) -> Comparison:
    """Time both programs as whole commands, one after the other, and check FET's timetable."""
    source = path.read_bytes()
    try:
        imported = import_file(path.name, source)
    except InputError as error:
        return Comparison(["in another mode" if "official mode" in str(error) else "refused"], "")
    problem = imported.problem
    if any(note.startswith("Not supported") for note in imported.notes):
        return Comparison(["imported"], f"{path.stem}: {' '.join(imported.notes)}")
    outcomes = ["imported", "with every rule supported"]
    if not seconds:
        return Comparison(outcomes, "")
    fet_seconds, fet_solution = run_fet(source, seconds)
    ours = run_case(Case(path.stem, (str(path), "--hard-only")), seconds)
    line = f"{path.stem}: FET {f'{fet_seconds:.1f} s' if fet_solution else 'none'}; ours "
    if ours.complete:
        line += f"{ours.wall_seconds:.1f} s, searching for {ours.figures['seconds']:.2f} s"
    else:
        line += f"{ours.figures['unplaced']} unplaced, {ours.figures['hard']} broken"
    outcomes += ["solved by FET"] * bool(fet_solution) + ["solved by us"] * ours.complete
    if fet_solution:
        report = check(problem, read_solution(problem, path.name, fet_solution), only_required=True)
        if not report.complete:
            outcomes.append("where FET's timetable fails our check")
            examples = [violation.sentence for violation in report.violations[:2]]
            line += f"; FET's fails our check: {examples}"
    return Comparison(outcomes, line)


def main() -> None:
    parser = ArgumentParser(prog="python -m benchmarks.fet", description=__doc__)
    parser.add_argument("--time", type=float, default=30, help="for each; 0 only imports")
    parser.add_argument("--listed-in", type=Path, help="a reference.csv (default: every example)")
    arguments = parser.parse_args()
    paths = sorted(EXAMPLES.rglob("*.fet"))
    if arguments.listed_in:
        rows = csv.DictReader(arguments.listed_in.read_text().splitlines())
        paths = [EXAMPLES / row["file"] for row in rows if row["file"].endswith(".fet")]
    warm_up()
    totals: Counter[str] = Counter()
    with ProcessPoolExecutor(os.cpu_count()) as pool:
        for outcomes, line in pool.map(partial(compare, arguments.time), paths):
            totals.update(outcomes)
            if line:
                print(line, flush=True)
    print(
        f"Of {len(paths)} files:",
        ", ".join(f"{count} {outcome}" for outcome, count in totals.items()),
    )


if __name__ == "__main__":
    main()
