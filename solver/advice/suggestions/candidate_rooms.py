"""The rooms, and sets of rooms, that are worth trying for a lecture."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from solver.advice.suggestions.room_deltas import RoomDeltas
from solver.advice.suggestions.trial_timetable import TrialTimetable, required
from solver.model import Room
from solver.rules import RoomCapacity
from solver.rules.core.resolved_timetable import PlacedLecture

Rooms = tuple[Room, ...]
Priced = list[tuple[float, Rooms]]


class CandidateRooms:
    def __init__(
        self, board: TrialTimetable, lecture: int, charges: RoomDeltas, home: PlacedLecture | None
    ) -> None:
        self._board, self._lecture, self._charges, self._home = board, lecture, charges, home

    def at(self, meeting: PlacedLecture) -> Priced:
        """The choices for a time, cheapest first. Only a split depends on the time."""
        if not self._parts:
            return self.suitable
        known = {rooms for _, rooms in self.suitable}
        splits = self._priced(rooms for rooms in self._splits(meeting) if rooms not in known)
        return sorted(self.suitable + splits, key=lambda pair: pair[0])

    @cached_property
    def suitable(self) -> Priced:
        """Among rooms of one price, its own comes first and then the smallest."""
        problem = self._board.problem
        lecture = problem.lectures[self._lecture]
        if not lecture.needs_room:
            return [(0, ())]
        choices = [self._home.rooms] if self._home else []
        if lecture.pin and (pinned := sorted(set(lecture.pin.rooms))):
            choices.append(tuple(problem.by_code["rooms"][code] for code in pinned))
        choices += [(room,) for room in sorted(problem.rooms, key=lambda room: room.capacity)]
        if lecture.code in problem.roster.may_lack_room:
            choices.append(())
        return self._priced(choices)

    def _priced(self, choices: Iterable[Rooms]) -> Priced:
        judged = {rooms: list(self._charges.at_any_time(rooms)) for rooms in choices}
        priced = [
            (self._board.price(charges), rooms)
            for rooms, charges in judged.items()
            if not required(charges)
        ]
        return sorted(priced, key=lambda pair: pair[0])

    @cached_property
    def _parts(self) -> list[Room]:
        """The rooms that could take a part of the class, largest first."""
        if self._lecture not in self._board.rulebook.splittable:
            return []
        return [
            room
            for room in sorted(self._board.problem.rooms, key=lambda room: -room.capacity)
            if all(
                isinstance(charge.clause.rule, RoomCapacity)
                for charge in required(self._charges.at_any_time((room,)))
            )
        ]

    def _splits(self, meeting: PlacedLecture) -> Iterator[Rooms]:
        """The fewest empty rooms that seat everybody: in each building, and anywhere."""
        empty = [room for room in self._parts if self._charges.is_empty(room, meeting)]
        buildings = dict.fromkeys(room.building for room in empty)
        for rooms in [*([room for room in empty if room.building == b] for b in buildings), empty]:
            unseated, chosen = self._board.problem.roster.sizes[self._lecture], []
            for room in rooms:
                if unseated > 0:
                    chosen.append(room)
                    unseated -= room.capacity
            if len(chosen) > 1:
                yield tuple(sorted(chosen, key=lambda room: room.code))
