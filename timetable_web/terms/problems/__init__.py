"""Converts between a term's rows and the solver's Problem."""

from timetable_web.terms.problems.from_problem import create_term
from timetable_web.terms.problems.to_problem import current_problem, load_problem

__all__ = ["create_term", "current_problem", "load_problem"]
