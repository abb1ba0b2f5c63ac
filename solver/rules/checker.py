"""Judges a timetable in plain Python, sharing no state or scoring with the kernel."""

from dataclasses import dataclass

from solver.model import Problem, Timetable
from solver.rules.core.base import Violation
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.kinds.built_in import rules_in_force


@dataclass(frozen=True)
class Report:
    unplaced: tuple[str, ...]
    violations: tuple[Violation, ...]

    @property
    def hard(self) -> int:
        """How many times a required rule is broken among the placed lectures."""
        return sum(violation.required for violation in self.violations)

    @property
    def soft(self) -> float:
        """The weighted wishes; a whole number unless the weeks differ from each other."""
        total = sum((one.rule.weight or 0) * one.extent for one in self.violations)
        return int(total) if total == int(total) else round(float(total), 2)

    @property
    def complete(self) -> bool:
        return not self.unplaced and not self.hard


def check(problem: Problem, timetable: Timetable, *, only_required: bool = False) -> Report:
    """List all that is wrong. Placements of lectures that the problem lacks are ignored."""
    schedule = ResolvedTimetable(problem, timetable)
    rules = [rule for rule in rules_in_force(problem) if rule.required or not only_required]
    return Report(
        unplaced=tuple(one.code for one in problem.lectures if one.code not in timetable),
        violations=tuple(violation for rule in rules for violation in rule.violations(schedule)),
    )
