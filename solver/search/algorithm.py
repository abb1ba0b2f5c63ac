"""What an algorithm consists of, and where each is found."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from solver.kernel.state import Places
from solver.model import Problem
from solver.search.annealing import anneal, sketch
from solver.search.construction import found
from solver.search.memetic import memetic
from solver.search.pool import Crew
from solver.search.temperature import Temperatures, measure_temperatures
from solver.search.thread import Walker


def _found(walker: Walker, problem: Problem, start: Places) -> None:
    found(walker, start, walker.race.compiled.has_wishes)


@dataclass(frozen=True, kw_only=True)
class Method:
    """Every thread runs `build`. If there are wishes, `improve` goes on from the best result."""

    build: Callable[[Walker, Problem, Places], None] = _found
    improve: Callable[[Crew], None] | None = None
    operators: tuple[Callable[..., Any], ...] = ()  # What it needs compiled beyond the kernel.
    always_general: bool = False  # Whether they never meet the state of a plain problem.


def _cooled(by: Callable[[Crew, Temperatures], None]) -> Method:
    return Method(improve=lambda crew: by(crew, sketch(crew, crew.each(measure_temperatures)[0])))


_OWN = {"memetic": _cooled(memetic), "anneal": _cooled(anneal)}


def method_named(algorithm: str) -> Method:
    """The papers' algorithms build on this package, and are only imported when chosen."""
    if algorithm in _OWN:
        return _OWN[algorithm]
    return import_module(f"solver.papers.{algorithm.replace('-', '_')}").METHOD
