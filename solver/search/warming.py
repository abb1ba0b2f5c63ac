"""Has Numba compile the kernel, or load it from its cache, before any clock is started."""

from solver.compiler import Compiled, compile_problem
from solver.kernel.annealing import anneal
from solver.kernel.crossover import cross
from solver.kernel.jit import cache_folder
from solver.kernel.moves import Move
from solver.kernel.placing import place
from solver.model import Course, Grid, Lecture, Problem
from solver.model.grid import even_periods
from solver.search.menu import menu_of
from solver.search.placing import waiting_list
from solver.search.race import Race
from solver.search.settings import Settings
from solver.search.walker import Walker

_MARKER = "complete"


def warm_for(compiled: Compiled) -> None:
    """Prepare the one version of the kernel, plain or general, that this problem runs on."""
    walker = Walker(Race(compiled, Settings()), 0)
    nothing = walker.best.places
    walker.load(nothing)
    place(walker.state, waiting_list(walker), 0.0, 0, 0)
    anneal(walker.state, menu_of(Move.TIME), 0.0, 0, 0)
    cross(walker.state, nothing)


def warm_up() -> None:
    """Prepare the kernel for any problem. The first time on a machine this takes about a minute."""
    for length in (2, 1):
        problem = Problem(
            grid=Grid(("Day",), even_periods(2)),
            courses=(Course("course"),),
            lectures=(Lecture("lecture", course="course", length=length, needs_room=False),),
        )
        warm_for(compile_problem(problem))
    (cache_folder() / _MARKER).touch()


def is_compiled() -> bool:
    """Whether `warm_up` has left a kernel that only needs to be loaded."""
    return (cache_folder() / _MARKER).exists()
