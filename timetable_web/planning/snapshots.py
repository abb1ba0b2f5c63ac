"""Caches a term's current data for each revision, and stores snapshots of that data."""

import json
from functools import cached_property, lru_cache
from hashlib import sha256

from solver.advice import Obstacle, RuleIndex, find_obstacles
from solver.advice.incremental_check import recheck
from solver.formats import problem_to_json
from solver.model import InputError, Problem, Timetable
from solver.model.wording import speaks_of_exams
from solver.rules import Report, check
from timetable_web.planning.models import Snapshot
from timetable_web.terms.models import Term
from timetable_web.terms.problems import current_problem


class TermData:
    """One revision of a term as a `Problem`, with cached values that derive from it."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._last_checked: tuple[Timetable, Report] | None = None

    @property
    def problem_json(self) -> str:
        return json.dumps(problem_to_json(self.problem), separators=(",", ":"))

    @cached_property
    def digest(self) -> str:
        return sha256(self.problem_json.encode()).hexdigest()

    @cached_property
    def rule_index(self) -> RuleIndex:
        return RuleIndex(self.problem)

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        return find_obstacles(self.rule_index)

    def check(self, timetable: Timetable) -> Report:
        """Check a timetable incrementally, which is fast if it is close to the last one checked."""
        last = self._last_checked
        report = (
            recheck(self.rule_index, *last, timetable) if last else check(self.problem, timetable)
        )
        self._last_checked = (timetable, report)
        return report


def current_data(term: Term) -> TermData:
    """The term's latest revision. Raises InputError if its records contradict each other."""
    revision = Term.objects.values_list("revision", flat=True).get(pk=term.pk)
    return _data_at_revision(term.pk, revision, speaks_of_exams())


@lru_cache(maxsize=4)
def _data_at_revision(term_id: int, revision: object, exams: bool) -> TermData:
    """`exams` is in the cache key because the pages and the API word sentences differently."""
    return TermData(current_problem(Term(pk=term_id)))


def current_digest(term: Term) -> str | None:
    """The digest of an up-to-date snapshot, or None if the records contradict each other."""
    try:
        return current_data(term).digest
    except InputError:
        return None


def take_snapshot(term: Term) -> Snapshot:
    data = current_data(term)
    defaults = {"data": lambda: data.problem_json}
    return Snapshot.objects.get_or_create(term=term, digest=data.digest, defaults=defaults)[0]
