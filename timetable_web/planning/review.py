"""What the checker makes of a draft, kept until the draft or its term's data changes."""

from functools import cached_property, lru_cache

from solver.advice import Board
from solver.model import Timetable
from solver.rules import Report, Violation, check
from solver.rules.implied import ValidPlace
from solver.rules.schedule import misfit
from timetable_web.planning.models import Draft
from timetable_web.planning.snapshots import TermData, today


class Review:
    def __init__(self, draft: Draft, data: TermData) -> None:
        self._snapshot, self._data = draft.snapshot, data
        self.problem = data.problem
        self.out_of_date = draft.snapshot.digest != data.digest
        self._stored = draft.timetable
        known = self.problem.by_code["lectures"]
        self.timetable = Timetable(pair for pair in self._stored.items() if pair[0] in known)

    @cached_property
    def report(self) -> Report:
        return check(self.problem, self.timetable)

    @cached_property
    def board(self) -> Board:
        return Board.of(self._data.rulebook, self.timetable)

    @cached_property
    def waiting(self) -> list[str]:
        """The lectures that are unplaced, or whose place no longer exists."""
        lost = {
            code
            for violation in self.broken
            if violation.rule.key == ValidPlace.key
            for code in violation.lectures
            if misfit(self.problem, self.problem.by_code["lectures"][code], self.timetable[code])
        }
        return [*self.report.unplaced, *sorted(lost)]

    @cached_property
    def broken(self) -> list[Violation]:
        return [violation for violation in self.report.violations if violation.required]

    @cached_property
    def worst_first(self) -> list[Violation]:
        return sorted(self.report.violations, key=lambda one: (not one.required, -one.cost))

    @cached_property
    def soft(self) -> float:
        return self.report.soft

    @cached_property
    def newly_broken(self) -> list[Violation]:
        """What it breaks only because the data has changed."""
        if not (self.out_of_date and self.broken):
            return []
        known = {
            one.sentence
            for one in check(self._snapshot.problem, self._stored, only_required=True).violations
        }
        return [violation for violation in self.broken if violation.sentence not in known]


def review(draft: Draft) -> Review:
    return _review(draft, draft.version, today(draft.term))


@lru_cache(maxsize=16)
def _review(draft: Draft, version: int, data: TermData) -> Review:
    return Review(draft, data)
