"""A rule that is only written down, for a person to check."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.model import Problem
from solver.model.parameter import text
from solver.rules.catalogue import register
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable


@register
@dataclass(frozen=True, kw_only=True)
class CheckedByHand(CheckedRule):
    key = "checked_by_hand"
    title = "To be checked by hand"
    topic = "Other"
    counts = "nothing; it is always reported, and while it is required no timetable is complete"
    is_minimum = True

    what: str = text("What has to be checked")

    def sentence(self, problem: Problem) -> str:
        return f"{self.title}: {self.what.rstrip('.')}."

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        yield self.violation(self.sentence(schedule.problem), (), extent=0)

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        return iter(())
