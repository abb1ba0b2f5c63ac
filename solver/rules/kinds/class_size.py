"""The rule that a lecture must have enough students."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.model import Problem
from solver.model.parameter import number
from solver.model.text import pluralise
from solver.rules.catalogue import register
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import TimeTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.scopes import covered_lectures
from solver.rules.kinds.times import all_slots


@register
@dataclass(frozen=True, kw_only=True)
class SmallestClass(CheckedRule):
    key = "smallest_class"
    title = "Smallest class"
    topic = "Classes"
    counts = "each lecture held for fewer; with weight 0 it is only a warning"

    students: int = number("Fewest students", 15, 1, 100_000)

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.students, 'student')} in a class"

    def _too_small(self, problem: Problem) -> list[int]:
        sizes = problem.roster.sizes
        return [
            lecture for lecture in covered_lectures(problem, self) if sizes[lecture] < self.students
        ]

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_among(self._too_small(schedule.problem)):
            size = pluralise(schedule.problem.roster.sizes[placed.index], "student")
            sentence = f"{schedule.describe(placed)} has only {size} (fewer than {self.students})."
            yield self.violation(sentence, [placed])

    def terms(self, problem: Problem) -> Iterator[TimeTerm]:
        yield TimeTerm(self._too_small(problem), all_slots(problem), self.weight, start_only=True)
