"""A timetable on which moves are tried out. Each change gives a new board."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from solver.advice.rule_index import RuleIndex, RuleTerm
from solver.model import Problem, Timetable
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable


class CostDelta(NamedTuple):
    """What a lecture adds to a clause, summed over the weeks; negative if it fills a gap."""

    clause: RuleTerm
    amount: int
    other: PlacedLecture | None = None  # The lecture that is in the way, if there is one.


def required(charges: Iterable[CostDelta]) -> list[CostDelta]:
    return [charge for charge in charges if charge.clause.weight is None]


@dataclass(frozen=True)
class TrialTimetable:
    """`cost` and `owed` count from the timetable that the first board was made of.

    `owed` holds what the changes since have added to required clauses: lifting a lecture can open
    a gap, which the lectures put down after it must close.
    """

    rulebook: RuleIndex
    meetings: Mapping[int, PlacedLecture]
    in_room: Mapping[str, list[PlacedLecture]]
    owed: Mapping[RuleTerm, int] = field(default_factory=dict)
    cost: float = 0

    @classmethod
    def of(cls, rulebook: RuleIndex, timetable: Timetable) -> "TrialTimetable":
        schedule = ResolvedTimetable(rulebook.problem, timetable)
        return cls(rulebook, schedule.meetings, schedule.in_room)

    @property
    def problem(self) -> Problem:
        return self.rulebook.problem

    def held(self, lectures: Iterable[int]) -> list[PlacedLecture]:
        return [self.meetings[lecture] for lecture in lectures if lecture in self.meetings]

    def price(self, charges: Iterable[CostDelta]) -> float:
        total = sum((one.clause.weight or 0) * one.amount for one in charges)
        return total / self.problem.grid.weeks

    def without(self, meeting: PlacedLecture) -> "TrialTimetable":
        meetings, in_room = dict(self.meetings), dict(self.in_room)
        del meetings[meeting.position]
        for room in meeting.placement.rooms:
            in_room[room] = [other for other in in_room[room] if other is not meeting]
        return replace(self, meetings=meetings, in_room=in_room)

    def including(self, meeting: PlacedLecture) -> "TrialTimetable":
        rooms = {room: [*self.in_room.get(room, ()), meeting] for room in meeting.placement.rooms}
        meetings = {**self.meetings, meeting.position: meeting}
        return replace(self, meetings=meetings, in_room={**self.in_room, **rooms})

    def charged(self, charges: list[CostDelta], sign: int = 1) -> "TrialTimetable":
        owed = dict(self.owed)
        for clause, amount, _ in charges:
            if clause.weight is None:
                owed[clause] = owed.get(clause, 0) + sign * amount
        # Mending what was already broken earns no right to break it again.
        owed = {clause: amount for clause, amount in owed.items() if amount > 0}
        return replace(self, owed=owed, cost=self.cost + sign * self.price(charges))
