"""Finds, by solving again, a few requirements without which every lecture fits.

Not imported by the package, because it brings in the search and so Numba.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from solver.advice.feasibility.checks import obstacles
from solver.advice.relaxation.relaxations import (
    Relaxation,
    possible_relaxations,
    relaxation_for,
    relaxed_problem,
)
from solver.advice.rule_index import RuleIndex
from solver.model import Problem, Timetable
from solver.rules import Violation, check
from solver.search import Settings, solve

# What is given up, and how a timetable that places everything then breaks it. When it is empty,
# nothing needs to be: the earlier search only lacked time.
Remedy = dict[Relaxation, list[Violation]]


@dataclass(frozen=True)
class _Trials:
    problem: Problem
    timetable: Timetable
    settings: Settings
    should_stop: Callable[[], bool]

    def attempt(self, chosen: list[Relaxation], *, sparing: bool = False) -> Remedy | None:
        """Solve without `chosen`. A `sparing` search goes on, to break as few as it can."""
        if self.should_stop():
            return None
        problem = relaxed_problem(self.problem, set(chosen))
        if obstacles(RuleIndex(problem)):
            return None
        settings = replace(self.settings, hard_only=not sparing)
        if all(easing.can_be_wished for easing in chosen):
            result = solve(problem, settings, initial=self.timetable, should_stop=self.should_stop)
        else:  # Only the cost of moving holds a lecture near a pin that has been taken out.
            result = solve(problem, settings, previous=self.timetable, should_stop=self.should_stop)
        if not result.report.complete:
            return None
        remedy: Remedy = {}
        for violation in check(self.problem, result.timetable, only_required=True).violations:
            remedy.setdefault(relaxation_for(self.problem, violation), []).append(violation)
        return remedy

    def remedy(self, candidates: list[Relaxation]) -> Remedy | None:
        wishable = [easing for easing in candidates if easing.can_be_wished]
        found = self.attempt(wishable, sparing=True)
        if found is None and wishable != candidates:
            found = self.attempt(candidates, sparing=True)
        return found and self._shrunk(found)

    def _shrunk(self, remedy: Remedy) -> Remedy:
        for easing in list(remedy):
            if easing in remedy:
                smaller = self.attempt([other for other in remedy if other != easing])
                remedy = remedy if smaller is None else smaller
        return remedy


def find_relaxations(
    problem: Problem,
    timetable: Timetable,
    settings: Settings,
    should_stop: Callable[[], bool] = lambda: False,
) -> Iterator[Remedy]:
    """Yield alternatives, each proven by a complete timetable. `settings` bound one attempt.

    Each alternative keeps one more of the requirements that the earlier ones gave up, so rules
    that only conflict together are all named.
    """
    trials = _Trials(problem, timetable, settings, should_stop)
    candidates = possible_relaxations(problem)
    while (remedy := trials.remedy(candidates)) is not None:
        yield remedy
        if not remedy:
            return
        candidates.remove(next(iter(remedy)))
