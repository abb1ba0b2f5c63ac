"""What one lecture would add to a board by its rooms."""

from collections.abc import Iterator
from functools import cached_property

from solver.advice.rule_index import ROOM_CLASH, RuleTerm
from solver.advice.suggestions.pair_deltas import PairDeltas
from solver.advice.suggestions.time_deltas import overlap, periods_in
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable
from solver.model import Room
from solver.rules.core.cost_terms import (
    BuildingChangeTerm,
    NoRoomTerm,
    RoomPairTerm,
    RoomTerm,
    SharingTerm,
    StabilityTerm,
    TravelTerm,
)
from solver.rules.core.day_rule import by_day
from solver.rules.core.resolved_timetable import PlacedLecture
from solver.rules.kinds.travel import building_changes


class RoomDeltas:
    """The lecture itself must not be on the board."""

    def __init__(self, board: TrialTimetable, lecture: int) -> None:
        self._board, self._lecture = board, lecture
        self._weeks = board.problem.grid.weeks
        self._travel = PairDeltas(board, lecture, TravelTerm)
        self._room_pairs = PairDeltas(board, lecture, RoomPairTerm)
        self._journeys: dict[object, list[CostDelta]] = {}

    @cached_property
    def _used(self) -> list[tuple[RuleTerm, set[tuple[Room, ...]]]]:
        return [
            (clause, {other.rooms for other in self._board.held(clause.term.lectures)} - {()})
            for clause in self._board.rulebook.clauses(StabilityTerm, self._lecture)
        ]

    def at_any_time(self, rooms: tuple[Room, ...]) -> Iterator[CostDelta]:
        if not rooms:
            for clause in self._board.rulebook.clauses(NoRoomTerm, self._lecture):
                yield CostDelta(clause, self._weeks)
            return
        for clause in self._board.rulebook.clauses(RoomTerm, self._lecture):
            if amount := clause.term.amount(rooms):
                yield CostDelta(clause, amount * self._weeks)
        for clause, used in self._used:
            if len(used) >= clause.term.most and rooms not in used:
                yield CostDelta(clause, self._weeks)

    def occupancy(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        for room in meeting.rooms:
            for clause in self._board.rulebook.of_room[room.code]:
                if periods := periods_in(meeting, clause.term.slots):
                    yield CostDelta(clause, periods * self._weeks)
            sharers = []
            for other in self._board.in_room.get(room.code, ()):
                if not overlap(meeting, other):
                    continue
                if self._sharing(meeting) and self._sharing(other):
                    sharers.append(other)
                else:
                    yield CostDelta(ROOM_CLASH, 1, other)
            if sharers and (amount := self._seats_short(meeting, sharers)):
                yield CostDelta(self._sharing(meeting)[0], amount, sharers[0])

    def is_empty(self, room: Room, meeting: PlacedLecture) -> bool:
        """Whether the room is open, and holds nothing else, at that time."""
        closed = (one for one in self._board.rulebook.of_room[room.code] if one.weight is None)
        return not any(periods_in(meeting, clause.term.slots) for clause in closed) and not any(
            overlap(meeting, other) for other in self._board.in_room.get(room.code, ())
        )

    def company(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        """Going from and to other lectures, and having to share a room with them."""
        key = (meeting.span, meeting.weeks, meeting.building)
        if key not in self._journeys:
            self._journeys[key] = [*self._travel.of(meeting), *self._changes(meeting)]
        yield from self._journeys[key]
        yield from self._room_pairs.of(meeting)

    def _changes(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        kinds = [kind for kind in self._board.problem.roster.week_classes if kind <= meeting.weeks]
        for clause in self._board.rulebook.clauses(BuildingChangeTerm, self._lecture):
            term, amount = clause.term, 0
            for kind in kinds:
                days = by_day([one for one in self._board.held(term.lectures) if kind <= one.weeks])
                today = days.pop(meeting.span.day, [])
                left = term.most - (0 if term.daily else sum(map(building_changes, days.values())))
                before, after = building_changes(today), building_changes([*today, meeting])
                amount += len(kind) * (max(after, left) - max(before, left))
            if amount:
                yield CostDelta(clause, amount * term.multiplier)

    def _sharing(self, meeting: PlacedLecture) -> list[RuleTerm]:
        whole = len(meeting.rooms) == 1
        return self._board.rulebook.clauses(SharingTerm, meeting.position) if whole else []

    def _seats_short(self, meeting: PlacedLecture, sharers: list[PlacedLecture]) -> int:
        roster = self._board.problem.roster

        def short(held: list[PlacedLecture]) -> int:
            seats = sum(roster.sizes[one.position] for one in held)
            return max(0, seats - meeting.rooms[0].capacity) if len(held) > 1 else 0

        amount = 0
        for kind in roster.week_classes:
            for period in meeting.periods if kind <= meeting.weeks else ():
                held = [one for one in sharers if kind <= one.weeks and period in one.periods]
                amount += len(kind) * (short([*held, meeting]) - short(held))
        return amount
