"""Between a term's rows and the solver's Problem, both ways."""

from timetable_web.terms.problems.loading import current_problem, load_problem
from timetable_web.terms.problems.storing import create_term

__all__ = ["create_term", "current_problem", "load_problem"]
