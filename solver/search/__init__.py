"""The default algorithm and its parts."""

from solver.algorithms import DESCRIPTIONS as ALGORITHMS
from solver.search.outcome import Phase, Progress, Result
from solver.search.settings import Settings
from solver.search.solving import solve
from solver.search.warming import is_compiled, warm_up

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
