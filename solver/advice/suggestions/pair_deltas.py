"""What one lecture would add to a board under the rules that judge two lectures."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from solver.advice.rule_index import RuleTerm
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable
from solver.rules.core.pair_rule import PairRule
from solver.rules.core.resolved_timetable import PlacedLecture


class _Partner(NamedTuple):
    meeting: PlacedLecture
    comes_first: bool
    multiplier: int


class _Pairing(NamedTuple):
    clause: RuleTerm
    judge: Callable[[PlacedLecture, PlacedLecture], int]
    weekly: bool
    partners: list[_Partner]


class PairDeltas:
    """Covers the terms of one shape. The lecture itself must not be on the board."""

    def __init__(self, board: TrialTimetable, lecture: int, shape: type) -> None:
        self._board, self._lecture, self._shape = board, lecture, shape

    @cached_property
    def _pairings(self) -> list[_Pairing]:
        meetings = self._board.meetings
        factors: dict[RuleTerm, Counter[tuple[int, bool]]] = {}
        for clause, lectures, factor in self._board.rulebook.companies[self._lecture]:
            if type(clause.term) is self._shape:
                own, tally = lectures.index(self._lecture), factors.setdefault(clause, Counter())
                for place, other in enumerate(lectures):
                    if other in meetings:
                        tally[other, place < own] += factor
        return [
            _Pairing(
                clause,
                clause.rule.judge(self._board.problem),
                clause.rule.weekly,
                [_Partner(meetings[other], first, n) for (other, first), n in tally.items()],
            )
            for clause, tally in factors.items()
            if isinstance(clause.rule, PairRule)
        ]

    def of(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        for clause, judge, weekly, partners in self._pairings:
            for other, comes_first, factor in partners:
                if amount := judge(other, meeting) if comes_first else judge(meeting, other):
                    shared = len(meeting.weeks & other.weeks)
                    if weeks := shared if weekly else self._board.problem.grid.weeks:
                        yield CostDelta(clause, amount * factor * weeks, other)
