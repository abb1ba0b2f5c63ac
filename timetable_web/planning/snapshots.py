"""A term's data as it is today, read once for each revision, and frozen copies of it."""

import json
from functools import cached_property, lru_cache
from hashlib import sha256

from solver.advice import Obstacle, RuleIndex, obstacles
from solver.advice.incremental_check import recheck
from solver.formats import problem_to_json
from solver.model import InputError, Problem, Timetable
from solver.rules import Report, check
from timetable_web.planning.models import Snapshot
from timetable_web.terms.models import Term
from timetable_web.terms.problems import current_problem


class TermData:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._last_checked: tuple[Timetable, Report] | None = None

    @property
    def text(self) -> str:
        return json.dumps(problem_to_json(self.problem), separators=(",", ":"))

    @cached_property
    def digest(self) -> str:
        return sha256(self.text.encode()).hexdigest()

    @cached_property
    def rulebook(self) -> RuleIndex:
        return RuleIndex(self.problem)

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        return obstacles(self.rulebook)

    def check(self, timetable: Timetable) -> Report:
        """Quick for a timetable that is an edit or two away from the last one checked."""
        last = self._last_checked
        report = (
            recheck(self.rulebook, *last, timetable) if last else check(self.problem, timetable)
        )
        self._last_checked = (timetable, report)
        return report


def current_data(term: Term) -> TermData:
    """Raises InputError if the records contradict each other."""
    return _at_revision(term.pk, Term.objects.values_list("revision", flat=True).get(pk=term.pk))


@lru_cache(maxsize=4)
def _at_revision(term: int, revision: object) -> TermData:
    return TermData(current_problem(Term(pk=term)))


def current_digest(term: Term) -> str | None:
    """That of any snapshot that is up to date. None if the records contradict each other."""
    try:
        return current_data(term).digest
    except InputError:
        return None


def take_snapshot(term: Term) -> Snapshot:
    data = current_data(term)
    defaults = {"data": lambda: data.text}
    return Snapshot.objects.get_or_create(term=term, digest=data.digest, defaults=defaults)[0]
