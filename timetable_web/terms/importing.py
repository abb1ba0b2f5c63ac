"""Makes a term from a problem file."""

from dataclasses import replace
from pathlib import PurePath

from solver.formats import read_problem
from timetable_web.accounts.models import User
from timetable_web.terms.models import Term
from timetable_web.terms.problems import create_term


def import_problem(
    name: str,
    data: bytes,
    *,
    user: User | None,
    formulation: str | None = None,
    periods: int | None = None,
    courses: bytes | None = None,
) -> Term:
    """Raises InputError, which names the file, the line and the cause, and stores nothing."""
    problem = read_problem(name, data, formulation=formulation, periods=periods, courses=courses)
    stem = PurePath(name).stem
    sources = {name: data} if courses is None else {name: data, f"{stem}.crs": courses}
    return create_term(
        problem if problem.name else replace(problem, name=stem), user=user, sources=sources
    )
