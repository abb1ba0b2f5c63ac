"""What placing one lecture adds to the rules about pairs of lectures."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

from solver.advice.rule_index import RuleTerm
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable
from solver.rules.core.pair_rule import PairRule
from solver.rules.core.resolved_timetable import PlacedLecture


class _Partner(NamedTuple):
    placed: PlacedLecture
    comes_first: bool
    multiplier: int


class _Pairing(NamedTuple):
    """A pair rule's term, with the placed lectures that it pairs with this lecture."""

    rule_term: RuleTerm
    pair_amount: Callable[[PlacedLecture, PlacedLecture], int]
    weekly: bool
    partners: list[_Partner]


class PairDeltas:
    """Computes a lecture's deltas for one type of pair term. The lecture must be unplaced."""

    def __init__(self, trial: TrialTimetable, lecture: int, term_type: type) -> None:
        self._trial, self._lecture, self._term_type = trial, lecture, term_type

    @cached_property
    def _pairings(self) -> list[_Pairing]:
        placed = self._trial.placed_lectures
        multipliers: dict[RuleTerm, Counter[tuple[int, bool]]] = {}
        for rule_term, lectures, multiplier in self._trial.rule_index.pair_sets[self._lecture]:
            if type(rule_term.term) is self._term_type:
                own_order = lectures.index(self._lecture)
                by_partner = multipliers.setdefault(rule_term, Counter())
                for order, other in enumerate(lectures):
                    if other in placed:
                        by_partner[other, order < own_order] += multiplier
        return [
            _Pairing(
                rule_term,
                rule_term.rule.judge(self._trial.problem),
                rule_term.rule.weekly,
                [
                    _Partner(placed[other], comes_first, multiplier)
                    for (other, comes_first), multiplier in by_partner.items()
                ],
            )
            for rule_term, by_partner in multipliers.items()
            if isinstance(rule_term.rule, PairRule)
        ]

    def of(self, placed: PlacedLecture) -> Iterator[CostDelta]:
        for rule_term, pair_amount, weekly, partners in self._pairings:
            for other, comes_first, multiplier in partners:
                if (
                    amount := pair_amount(other, placed)
                    if comes_first
                    else pair_amount(placed, other)
                ):
                    shared_weeks = len(placed.weeks & other.weeks)
                    if weeks := shared_weeks if weekly else self._trial.problem.grid.weeks:
                        yield CostDelta(rule_term, amount * multiplier * weeks, other)
