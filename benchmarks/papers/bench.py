"""What every experiment needs: its data, a search to drive step by step, and a plot."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from solver.compiler import compile_problem
from solver.formats import read_problem
from solver.model import Problem, Timetable
from solver.search import Settings
from solver.search.algorithm import algorithm_named
from solver.search.precompile import precompile_for
from solver.search.shared_search import SharedSearch
from solver.search.thread import SearchThread

UNLIMITED = 10**15


@dataclass(frozen=True)
class Bench:
    data: Path
    picture: Path
    effort: float

    def problem(self, name: str) -> Problem:
        return read_problem(name, (self.data / name).read_bytes())

    def steps(self, usual: float) -> int:
        return max(1, round(usual * self.effort))

    @contextmanager
    def plot(self, columns: int = 1, rows: int = 1) -> Iterator[Any]:
        size = 6.4 if columns == 1 else 9.6, 3.2 if rows == 1 else 2.6 * rows
        figure = Figure(figsize=size, layout="constrained")
        yield figure.subplots(rows, columns)
        for axes in figure.axes:
            axes.spines[["top", "right"]].set_visible(False)
        figure.axes[0].legend(frameon=False, fontsize="small")
        figure.savefig(self.picture, dpi=100)


def bars(axes: Any, names: Sequence[str], series: Mapping[str, Sequence[float]], unit: str) -> None:
    width, middles = 0.8 / len(series), np.arange(len(names))
    for number, (label, values) in enumerate(series.items()):
        axes.bar(middles + (number + 0.5) * width - 0.4, values, width, label=label)
    axes.set_xticks(middles, names)
    axes.set_ylabel(unit)


def single_thread(
    problem: Problem,
    algorithm: str,
    seed: int,
    *,
    moves: int = UNLIMITED,
    previous: Timetable | None = None,
    hard_only: bool = False,
) -> SearchThread:
    """One thread's search, with the algorithm's operators compiled."""
    compiled = compile_problem(problem, previous=previous, hard_only=hard_only)
    precompile_for(compiled, algorithm_named(algorithm))
    return SearchThread(
        SharedSearch(compiled, Settings(seed=seed, iterations=moves, algorithm=algorithm)), 0
    )
