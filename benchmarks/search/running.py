"""Runs the solver on benchmark cases, each in a process of its own."""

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
    """`measure` is the figure that it is judged by, which is divided by `per`."""

    name: str
    arguments: tuple[str, ...]
    measure: str = "soft"
    per: int = 1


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
        return self.figures[self.case.measure] / self.case.per


def suite(data: Path, name: str) -> list[Case]:
    """The rows of one suite in the folder's reference.csv."""
    with (data / "reference.csv").open(newline="") as file:
        return [_case(data, row) for row in csv.DictReader(file) if row["suite"] == name]


def _case(data: Path, row: dict[str, str]) -> Case:
    arguments = [str(data / row["file"])]
    arguments += [f"--{key}={row[key]}" for key in ("formulation", "periods") if row[key]]
    arguments += [f"--previous={data / row['previous']}"] * bool(row["previous"])
    arguments += ["--hard-only"] * (row["measure"] == "unplaced")
    if row["measure"] != "per_student":
        return Case(row["name"], tuple(arguments), row["measure"])
    students = sum(bool(line.strip()) for line in (data / row["file"]).read_text().splitlines())
    return Case(row["name"], tuple(arguments), per=students)


def run(case: Case, seconds: float, *options: str, **environment: str) -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "solver", "solve", *case.arguments, "--json", "--seed=1"]
        command += [f"--output={folder}/solution", f"--time={seconds}", *options]
        began = time.monotonic()
        with Path(folder, "output").open("w+") as output:
            process = subprocess.Popen(command, stdout=output, env=os.environ | environment)
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 1):
                raise subprocess.CalledProcessError(process.returncode, command)
            output.seek(0)
            figures = json.loads(output.readlines()[-1])
    return Outcome(case, figures, time.monotonic() - began, usage.ru_maxrss / 1024)


def run_all(jobs: Iterable[tuple[Case, float, Sequence[str]]]) -> list[Outcome]:
    """Single-threaded runs, as many at a time as there are cores."""
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(lambda job: run(job[0], job[1], *job[2]), jobs))
