"""The base class for rules that check the rooms of each lecture separately."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from typing import Any

from solver.model import Problem, Room
from solver.model.text import join_with_and
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm, RoomTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.scopes import covered_lectures


class RoomRule(CheckedRule):
    """A rule that compares each lecture's rooms with one need, such as its number of seats."""

    topic = "Rooms"

    @abstractmethod
    def need(self, problem: Problem, lecture: int) -> Hashable: ...

    @abstractmethod
    def amount(self, need: Any, rooms: Sequence[Room]) -> int: ...

    @abstractmethod
    def fault(self, need: Any, rooms: Sequence[Room]) -> str:
        """Describe the violation in words that follow "Algebra is in A1,"."""

    def lectures(self, problem: Problem) -> list[int]:
        return [
            lecture
            for lecture in covered_lectures(problem, self)
            if problem.lectures[lecture].needs_room
        ]

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_among(self.lectures(schedule.problem)):
            need = self.need(schedule.problem, placed.index)
            if placed.rooms and (amount := self.amount(need, placed.rooms)):
                where = join_with_and(room.label for room in placed.rooms)
                description = self.fault(need, placed.rooms)
                sentence = f"{schedule.describe(placed)} is in {where}, {description}."
                yield self.violation(sentence, [placed], amount)

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        by_need = defaultdict(list)
        for lecture in self.lectures(problem):
            by_need[self.need(problem, lecture)].append(lecture)
        for need, lectures in by_need.items():
            yield RoomTerm(lectures, partial(self.amount, need), self.weight)
