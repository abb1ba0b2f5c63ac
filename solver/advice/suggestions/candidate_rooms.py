"""The rooms, and sets of rooms, that are worth trying for a lecture."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from solver.advice.suggestions.room_deltas import RoomDeltas
from solver.advice.suggestions.trial_timetable import TrialTimetable, required_deltas
from solver.model import Room
from solver.rules import RoomCapacity
from solver.rules.core.resolved_timetable import PlacedLecture

Rooms = tuple[Room, ...]
CostedRooms = list[tuple[float, Rooms]]


class CandidateRooms:
    def __init__(
        self,
        trial: TrialTimetable,
        lecture: int,
        room_deltas: RoomDeltas,
        previous: PlacedLecture | None,
    ) -> None:
        self._trial, self._lecture = trial, lecture
        self._room_deltas, self._previous = room_deltas, previous

    def at(self, placed: PlacedLecture) -> CostedRooms:
        """The choices at this lecture's time, cheapest first. Only splits depend on the time."""
        if not self._rooms_for_splits:
            return self.suitable
        known = {rooms for _, rooms in self.suitable}
        splits = self._rank_by_cost(rooms for rooms in self._splits(placed) if rooms not in known)
        return sorted(self.suitable + splits, key=lambda pair: pair[0])

    @cached_property
    def suitable(self) -> CostedRooms:
        """The choices that break no required rule, whatever the time, cheapest first.

        At equal cost, the lecture's previous rooms come first, then the smallest room.
        """
        problem = self._trial.problem
        lecture = problem.lectures[self._lecture]
        if not lecture.needs_room:
            return [(0, ())]
        choices = [self._previous.rooms] if self._previous else []
        if lecture.pin and (pinned := sorted(set(lecture.pin.rooms))):
            choices.append(tuple(problem.by_code["rooms"][code] for code in pinned))
        choices += [(room,) for room in sorted(problem.rooms, key=lambda room: room.capacity)]
        if lecture.code in problem.roster.may_lack_room:
            choices.append(())
        return self._rank_by_cost(choices)

    def _rank_by_cost(self, choices: Iterable[Rooms]) -> CostedRooms:
        deltas_by_rooms = {rooms: list(self._room_deltas.at_any_time(rooms)) for rooms in choices}
        costed = [
            (self._trial.cost_of(deltas), rooms)
            for rooms, deltas in deltas_by_rooms.items()
            if not required_deltas(deltas)
        ]
        return sorted(costed, key=lambda pair: pair[0])

    @cached_property
    def _rooms_for_splits(self) -> list[Room]:
        """The rooms that could take a part of the class, largest first."""
        if self._lecture not in self._trial.rule_index.splittable:
            return []
        return [
            room
            for room in sorted(self._trial.problem.rooms, key=lambda room: -room.capacity)
            if all(
                isinstance(delta.rule_term.rule, RoomCapacity)
                for delta in required_deltas(self._room_deltas.at_any_time((room,)))
            )
        ]

    def _splits(self, placed: PlacedLecture) -> Iterator[Rooms]:
        """Yield the fewest empty rooms that seat everybody, in each building and then anywhere."""
        empty = [
            room for room in self._rooms_for_splits if self._room_deltas.is_empty(room, placed)
        ]
        buildings = dict.fromkeys(room.building for room in empty)
        for rooms in [
            *([room for room in empty if room.building == building] for building in buildings),
            empty,
        ]:
            unseated, chosen = self._trial.problem.roster.sizes[self._lecture], []
            for room in rooms:
                if unseated > 0:
                    chosen.append(room)
                    unseated -= room.capacity
            if len(chosen) > 1:
                yield tuple(sorted(chosen, key=lambda room: room.code))
