"""An index of the rules' cost terms, by the lectures and rooms that they concern."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from solver.model import Problem
from solver.rules.core.base import CheckedRule
from solver.rules.core.cost_terms import (
    PairTerm,
    RoomPairTerm,
    RoomTimeTerm,
    SplittingTerm,
)
from solver.rules.core.day_rule import DayPatternRule
from solver.rules.kinds.built_in import rules_in_force
from solver.rules.kinds.clashes import PeopleClash, RoomClash
from solver.rules.kinds.exam_rooms import overlappable_exams


@dataclass(frozen=True, slots=True, eq=False)
class RuleTerm:
    """A cost term with the rule that it comes from. A weight of None means required."""

    rule: CheckedRule
    term: Any = None
    weight: int | None = None


PEOPLE_CLASH = RuleTerm(PeopleClash())
ROOM_CLASH = RuleTerm(RoomClash())

# A pair rule's term, one of its sets of lectures, and that set's multiplier.
PairSet = tuple[RuleTerm, Sequence[int], int]


class RuleIndex:
    """Finds the terms that concern a lecture or room without scanning all the rules.

    The index is built once for a problem. Lectures are indices into `problem.lectures`.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.allowed_overlaps = overlappable_exams(problem)
        self.splittable: set[int] = set()
        self.terms_by_room: dict[str, list[RuleTerm]] = {room.code: [] for room in problem.rooms}
        self.pair_sets: list[list[PairSet]] = [[] for _ in problem.lectures]
        self._terms_by_lecture: dict[type, dict[int, list[RuleTerm]]] = defaultdict(dict)
        self._day_scorers: dict[tuple[int, frozenset[int]], Callable[[int], int]] = {}
        for rule in rules_in_force(problem):
            for term in rule.terms(problem):
                if isinstance(term, SplittingTerm):
                    self.splittable.update(term.lectures)
                else:
                    self._add(RuleTerm(rule, term, term.weight))

    def _add(self, rule_term: RuleTerm) -> None:
        term = rule_term.term
        if isinstance(term, RoomTimeTerm):
            self.terms_by_room[term.room].append(rule_term)
        elif isinstance(term, PairTerm | RoomPairTerm):
            for lectures, multiplier in term.sets:
                pair_set = (rule_term, lectures, multiplier)
                for lecture in lectures:
                    self.pair_sets[lecture].append(pair_set)
        else:
            by_lecture = self._terms_by_lecture[type(term)]
            for lecture in term.lectures:
                by_lecture.setdefault(lecture, []).append(rule_term)

    def rule_terms(self, term_type: type, lecture: int) -> list[RuleTerm]:
        return self._terms_by_lecture.get(term_type, {}).get(lecture, [])

    def required_terms(self, term_type: type, lecture: int) -> tuple[RuleTerm, ...]:
        return tuple(
            rule_term
            for rule_term in self.rule_terms(term_type, lecture)
            if rule_term.weight is None
        )

    def day_scorer(self, rule_term: RuleTerm, day: int) -> Callable[[int], int]:
        """A function from a bit mask of busy periods to the amount that a day rule counts.

        The function is cached, because many people have the same pattern of periods.
        """
        key = (id(rule_term.rule), rule_term.term.periods[day])
        if key not in self._day_scorers:
            assert isinstance(rule_term.rule, DayPatternRule)
            self._day_scorers[key] = _make_day_scorer(rule_term.rule, key[1])
        return self._day_scorers[key]


def _make_day_scorer(rule: DayPatternRule, marked: frozenset[int]) -> Callable[[int], int]:
    @cache
    def score(mask: int) -> int:
        busy = frozenset(period for period in range(mask.bit_length()) if mask >> period & 1)
        return rule.amount(busy, marked) if busy else 0

    return score
