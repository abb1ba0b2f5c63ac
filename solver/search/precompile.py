"""Has Numba compile the kernel, or load it from its cache, before any clock is started."""

import inspect
from pathlib import Path
from typing import Any

from numba import typeof

from solver.compiler import Compiled, compile_problem
from solver.kernel.annealing import anneal
from solver.kernel.broken_rules import audit
from solver.kernel.crossover import cross
from solver.kernel.jit import cache_folder
from solver.kernel.moves import Move
from solver.kernel.state import State
from solver.kernel.tabu_insertion import place
from solver.model import Course, Grid, Lecture, Problem
from solver.model.grid import even_periods
from solver.search.algorithm import Method, method_named
from solver.search.insertion import waiting_list
from solver.search.move_mix import menu_of
from solver.search.settings import Settings
from solver.search.shared_search import Race
from solver.search.thread import Walker


def warm_for(compiled: Compiled, method: Method) -> None:
    """Prepare the one version of the kernel, plain or general, that this problem runs on."""
    walker = Walker(Race(compiled, Settings()), 0)
    nothing = walker.best.places
    walker.load(nothing)
    place(walker.state, waiting_list(walker), 0.0, 0, 0)
    anneal(walker.state, menu_of(Move.TIME), 0.0, 0, 0)
    cross(walker.state, nothing)
    _prepare(audit, typeof(walker.state))
    for operator in method.operators:
        _prepare(operator, State._type if method.always_general else typeof(walker.state))


def _prepare(operator: Any, state: Any) -> None:
    """Compile it for the types that it is annotated with."""
    hints = [one.annotation for one in inspect.signature(operator).parameters.values()]
    known = {State: state, int: typeof(0), bool: typeof(True)}
    operator.compile(tuple(known.get(hint) or hint._type for hint in hints))


def _markers(method: Method) -> list[Path]:
    return [cache_folder() / "complete"] + [
        cache_folder(Path(inspect.getfile(inspect.unwrap(one))).parent) / one.__name__
        for one in method.operators
    ]


def warm_up(algorithm: str = Settings.algorithm) -> None:
    """Prepare it for any problem. The first time on a machine this takes about a minute."""
    method = method_named(algorithm)
    for length in (2, 1):
        problem = Problem(
            grid=Grid(("Day",), even_periods(2)),
            courses=(Course("course"),),
            lectures=(Lecture("lecture", course="course", length=length, needs_room=False),),
        )
        warm_for(compile_problem(problem), method)
    for marker in _markers(method):
        marker.touch()


def is_compiled(algorithm: str = Settings.algorithm) -> bool:
    """Whether `warm_up` has left code that only needs to be loaded."""
    return all(marker.exists() for marker in _markers(method_named(algorithm)))
