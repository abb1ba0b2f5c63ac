"""Runs the solver on benchmark cases, each in a separate process."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Case:
    """A benchmark instance. Its result is the solver's figure `measure`, divided by `divisor`."""

    name: str
    arguments: tuple[str, ...]
    measure: str = "soft"
    divisor: int = 1


@dataclass(frozen=True)
class Outcome:
    case: Case
    figures: dict[str, float]
    wall_seconds: float
    peak_megabytes: float

    @property
    def complete(self) -> bool:
        return not self.figures["unplaced"] and not self.figures["hard"]

    @property
    def result(self) -> float:
        return self.figures[self.case.measure] / self.case.divisor


def load_suite(data_folder: Path, name: str) -> list[Case]:
    """Load the cases of one suite from reference.csv in the data folder."""
    with (data_folder / "reference.csv").open(newline="") as file:
        return [
            _case_from_row(data_folder, row) for row in csv.DictReader(file) if row["suite"] == name
        ]


def _case_from_row(data_folder: Path, row: dict[str, str]) -> Case:
    arguments = [str(data_folder / row["file"])]
    arguments += [f"--{key}={row[key]}" for key in ("formulation", "periods") if row[key]]
    arguments += [f"--previous={data_folder / row['previous']}"] * bool(row["previous"])
    arguments += ["--hard-only"] * (row["measure"] == "unplaced")
    if row["measure"] != "per_student":
        return Case(row["name"], tuple(arguments), row["measure"])
    students = sum(
        bool(line.strip()) for line in (data_folder / row["file"]).read_text().splitlines()
    )
    return Case(row["name"], tuple(arguments), divisor=students)


def run_case(case: Case, seconds: float, *options: str, **environment: str) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "solver", "solve", *case.arguments, "--json", "--seed=1"]
        command += [f"--output={folder}/solution", f"--time={seconds}", *options]
        started = time.monotonic()
        with Path(folder, "output").open("w+") as output:
            process = subprocess.Popen(command, stdout=output, env=os.environ | environment)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 1):
                raise subprocess.CalledProcessError(process.returncode, command)
            output.seek(0)
            figures = json.loads(output.readlines()[-1])
    return Outcome(case, figures, time.monotonic() - started, usage.ru_maxrss / 1024)


def run_all(run_specs: Iterable[tuple[Case, float, Sequence[str]]]) -> list[Outcome]:
    """Run each (case, seconds, options) on one thread, as many at once as there are cores."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda spec: run_case(spec[0], spec[1], *spec[2]), run_specs))
