"""The parts of an algorithm, and the look-up of algorithms by name."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from solver.kernel.state import Assignment
from solver.model import Problem
from solver.search.annealing import anneal, pilot_anneal
from solver.search.construction import construct
from solver.search.memetic import memetic
from solver.search.pool import SearchPool
from solver.search.temperature import Temperatures, measure_temperatures
from solver.search.thread import SearchThread


def _construct(thread: SearchThread, problem: Problem, start: Assignment) -> None:
    construct(thread, start, thread.shared.compiled.has_wishes)


@dataclass(frozen=True, kw_only=True)
class Algorithm:
    """Every thread runs `build`. If there are wishes, `improve` continues from the best result."""

    build: Callable[[SearchThread, Problem, Assignment], None] = _construct
    improve: Callable[[SearchPool], None] | None = None
    operators: tuple[Callable[..., Any], ...] = ()  # Its own Numba functions, to precompile.
    always_general: bool = False  # Whether those functions never see the state of a simple problem.


def _annealing_algorithm(improve: Callable[[SearchPool, Temperatures], None]) -> Algorithm:
    return Algorithm(
        improve=lambda pool: improve(pool, pilot_anneal(pool, pool.each(measure_temperatures)[0]))
    )


_BUILT_IN = {"memetic": _annealing_algorithm(memetic), "anneal": _annealing_algorithm(anneal)}


def algorithm_named(name: str) -> Algorithm:
    """Look an algorithm up. Those of the papers build on this package, so they load lazily."""
    if name in _BUILT_IN:
        return _BUILT_IN[name]
    return import_module(f"solver.papers.{name.replace('-', '_')}").ALGORITHM
