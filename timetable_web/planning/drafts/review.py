"""What the checker makes of a draft, kept until the draft or its term's data changes."""

from functools import cached_property, lru_cache
from math import fsum

from solver.advice import TrialTimetable
from solver.advice.summary import ViolationTotal, by_rule, worst_first, worst_off
from solver.model import Timetable
from solver.model.attendance import Attendee
from solver.rules import Report, Violation, check
from timetable_web.planning.drafts.remapping import remap_draft
from timetable_web.planning.models import Draft
from timetable_web.planning.snapshots import TermData, current_data
from timetable_web.timetables.remapping import remap_timetable


class Review:
    def __init__(self, draft: Draft, data: TermData) -> None:
        self._snapshot, self._data = draft.snapshot, data
        self.problem = data.problem
        self.out_of_date = draft.snapshot.digest != data.digest
        self.stored = draft.timetable  # With the lectures that have since been deleted.
        known = self.problem.by_code["lectures"]
        self.timetable = Timetable(pair for pair in self.stored.items() if pair[0] in known)

    @cached_property
    def report(self) -> Report:
        return self._data.check(self.timetable)

    @cached_property
    def board(self) -> TrialTimetable:
        return TrialTimetable.of(self._data.rulebook, self.timetable)

    @cached_property
    def waiting(self) -> list[str]:
        """The lectures that are unplaced, or whose place no longer exists."""
        lectures = enumerate(self.problem.lectures)
        return [lecture.code for n, lecture in lectures if n not in self.board.meetings]

    @cached_property
    def broken(self) -> list[Violation]:
        return [violation for violation in self.report.violations if violation.required]

    @cached_property
    def worst_first(self) -> list[Violation]:
        return worst_first(self.report.violations)

    @cached_property
    def by_rule(self) -> dict[str, ViolationTotal]:
        return dict(by_rule(self.report))

    @cached_property
    def worst_off(self) -> list[tuple[Attendee, ViolationTotal]]:
        return worst_off(self.report)

    @cached_property
    def soft(self) -> float:
        """As the report's, without the exact fractions that make that slow to add up."""
        return fsum((one.rule.weight or 0) * float(one.extent) for one in self.report.violations)

    @cached_property
    def newly_broken(self) -> list[Violation]:
        """What it breaks only because the data has changed."""
        if not (self.out_of_date and self.broken):
            return []
        earlier = self._snapshot.problem
        then = remap_timetable(self.stored, self.problem.grid, earlier.grid)
        known = {one.sentence for one in check(earlier, then, only_required=True).violations}
        return [violation for violation in self.broken if violation.sentence not in known]


def review(draft: Draft) -> Review:
    data = current_data(draft.term)
    remap_draft(draft, data.problem.grid)
    return _review(draft, draft.version, data)


@lru_cache(maxsize=16)
def _review(draft: Draft, version: int, data: TermData) -> Review:
    return Review(draft, data)
