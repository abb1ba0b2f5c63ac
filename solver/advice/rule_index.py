"""The rules' terms, filed under the lectures that they concern."""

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
from solver.rules.core.day_rule import PatternRule
from solver.rules.kinds.built_in import rules_in_force
from solver.rules.kinds.clashes import PeopleClash, RoomClash
from solver.rules.kinds.exam_rooms import may_overlap


@dataclass(frozen=True, slots=True, eq=False)
class RuleTerm:
    """One term of a rule. A weight of None means required."""

    rule: CheckedRule
    term: Any = None
    weight: int | None = None


PEOPLE_CLASH = RuleTerm(PeopleClash())
ROOM_CLASH = RuleTerm(RoomClash())

Company = tuple[
    RuleTerm, Sequence[int], int
]  # A pair rule, one of its sets, and that set's factor.


class RuleIndex:
    """Made once for a problem, so that judging one lecture need not look at the others."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.excused = may_overlap(problem)
        self.splittable: set[int] = set()
        self.of_room: dict[str, list[RuleTerm]] = {room.code: [] for room in problem.rooms}
        self.companies: list[list[Company]] = [[] for _ in problem.lectures]
        self._of_lecture: dict[type, dict[int, list[RuleTerm]]] = defaultdict(dict)
        self._day_judges: dict[tuple[int, frozenset[int]], Callable[[int], int]] = {}
        for rule in rules_in_force(problem):
            for term in rule.terms(problem):
                if isinstance(term, SplittingTerm):
                    self.splittable.update(term.lectures)
                else:
                    self._file(RuleTerm(rule, term, term.weight))

    def _file(self, clause: RuleTerm) -> None:
        term = clause.term
        if isinstance(term, RoomTimeTerm):
            self.of_room[term.room].append(clause)
        elif isinstance(term, PairTerm | RoomPairTerm):
            for lectures, factor in term.sets:
                company = (clause, lectures, factor)
                for lecture in lectures:
                    self.companies[lecture].append(company)
        else:
            filed = self._of_lecture[type(term)]
            for lecture in term.lectures:
                filed.setdefault(lecture, []).append(clause)

    def clauses(self, shape: type, lecture: int) -> list[RuleTerm]:
        return self._of_lecture.get(shape, {}).get(lecture, [])

    def required(self, shape: type, lecture: int) -> tuple[RuleTerm, ...]:
        return tuple(clause for clause in self.clauses(shape, lecture) if clause.weight is None)

    def day_judge(self, clause: RuleTerm, day: int) -> Callable[[int], int]:
        """What a day rule counts in a day, given as a bit mask. Many people share each answer."""
        key = (id(clause.rule), clause.term.periods[day])
        if key not in self._day_judges:
            assert isinstance(clause.rule, PatternRule)
            self._day_judges[key] = _day_judge(clause.rule, key[1])
        return self._day_judges[key]


def _day_judge(rule: PatternRule, marked: frozenset[int]) -> Callable[[int], int]:
    @cache
    def judge(mask: int) -> int:
        busy = frozenset(period for period in range(mask.bit_length()) if mask >> period & 1)
        return rule.amount(busy, marked) if busy else 0

    return judge
