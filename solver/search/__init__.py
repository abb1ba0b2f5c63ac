"""The default algorithm and its parts."""

from solver.algorithms import DESCRIPTIONS as ALGORITHMS
from solver.search.pipeline import solve
from solver.search.precompile import is_compiled, warm_up
from solver.search.results import Phase, Progress, Result
from solver.search.settings import Settings

__all__ = [
    "ALGORITHMS",
    "Phase",
    "Progress",
    "Result",
    "Settings",
    "is_compiled",
    "solve",
    "warm_up",
]
