"""Caches a term's current data for each revision, and stores snapshots of that data."""

import json
from dataclasses import replace
from functools import cached_property, lru_cache
from hashlib import sha256

from solver.advice import Obstacle, RuleIndex, find_obstacles
from solver.advice.incremental_check import recheck
from solver.formats import problem_to_json
from solver.model import InputError, Problem, Timetable, Unavailability
from solver.model.wording import speaks_of_exams
from solver.rules import Report, check
from timetable_web.planning.linked_time import LinkedTime, find_linked_time
from timetable_web.planning.models import Snapshot
from timetable_web.terms.models import Term
from timetable_web.terms.problems import current_problem


class TermData:
    """One revision of a term as a `Problem`, with cached values that derive from it.

    `problem` includes the time that linked terms take. `own` is the same data without it.
    """

    def __init__(self, problem: Problem, own: "TermData | None" = None) -> None:
        self.problem, self.own = problem, own or self
        self._last_checked: tuple[Timetable, Report] | None = None

    @property
    def problem_json(self) -> str:
        return json.dumps(problem_to_json(self.problem), separators=(",", ":"))

    @property
    def digest(self) -> str:
        """The digest of the term's own data, which nothing in a linked term changes."""
        return self.own.problem_digest

    @cached_property
    def problem_digest(self) -> str:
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
    own = _data_at_revision(term.pk, revision, speaks_of_exams())
    linked_time = find_linked_time(term.pk)
    return _data_with_linked_time(term.pk, own, linked_time) if linked_time else own


@lru_cache(maxsize=4)
def _data_at_revision(term_id: int, revision: object, exams: bool) -> TermData:
    """`exams` is in the cache key because the pages and the API word sentences differently."""
    return TermData(current_problem(Term(pk=term_id)))


@lru_cache(maxsize=4)
def _data_with_linked_time(term_id: int, own: TermData, linked_time: LinkedTime) -> TermData:
    calendar = Term.objects.get(pk=term_id).dates()
    return with_unavailabilities(own, linked_time.unavailabilities(own.problem, calendar))


@lru_cache(maxsize=4)
def with_unavailabilities(own: TermData, entries: tuple[Unavailability, ...]) -> TermData:
    """Cached, so that a change in a linked term that takes nothing from this one costs no work."""
    if not entries:
        return own
    unavailabilities = own.problem.unavailabilities + entries
    return TermData(replace(own.problem, unavailabilities=unavailabilities), own)


def valid_data(term: Term) -> TermData | None:
    """The term's latest revision, or None if its records contradict each other."""
    try:
        return current_data(term)
    except InputError:
        return None


def take_snapshot(term: Term) -> Snapshot:
    """Store the term's own data. Drafts and releases hold nothing of a linked term."""
    return store_snapshot(term, current_data(term).own)


def store_snapshot(term: Term, data: TermData) -> Snapshot:
    digest, defaults = data.problem_digest, {"data": lambda: data.problem_json}
    return Snapshot.objects.get_or_create(term=term, digest=digest, defaults=defaults)[0]
