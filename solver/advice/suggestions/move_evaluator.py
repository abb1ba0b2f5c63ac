"""One lecture in the hand: what each place on a board would mean for it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from solver.advice.suggestions.candidate_rooms import CandidateRooms, Rooms
from solver.advice.suggestions.room_deltas import RoomDeltas
from solver.advice.suggestions.time_deltas import TimeDeltas
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable, required
from solver.model import Placement, Slot, Weeks
from solver.model.weeks import week_numbers
from solver.rules.core.cost_terms import Span
from solver.rules.core.resolved_timetable import PlacedLecture


@dataclass(frozen=True, slots=True)
class Evaluation:
    """`cost` is that of the whole board with the lecture there; it needs no objections."""

    meeting: PlacedLecture
    objections: list[CostDelta]
    cost: float = 0
    lacks_room: bool = False


class MoveEvaluator:
    """Lifts the lecture off the board, if it is there. Ties go to the room and weeks of `home`."""

    def __init__(
        self, board: TrialTimetable, position: int, home: PlacedLecture | None = None
    ) -> None:
        self.position, self.lecture = position, board.problem.lectures[position]
        self._label = board.problem.label("lectures", self.lecture.code)
        here = board.meetings.get(position)
        self.home = here or home
        self.board = board.without(here) if here else board
        self.times = TimeDeltas(self.board, position)
        self.rooms = RoomDeltas(self.board, position)
        self.choices = CandidateRooms(self.board, position, self.rooms, self.home)
        if here:
            self.board = self.board.charged(self.charges(here), -1)

    def charges(self, meeting: PlacedLecture) -> list[CostDelta]:
        return [
            *self.times.direct(meeting),
            *self.times.indirect(meeting),
            *self.rooms.at_any_time(meeting.rooms),
            *self.rooms.occupancy(meeting),
            *self.rooms.company(meeting),
        ]

    def put_down(self, meeting: PlacedLecture) -> TrialTimetable:
        return self.board.including(meeting).charged(self.charges(meeting))

    def meeting(self, start: Slot, parity: Weeks | None, rooms: Rooms = ()) -> PlacedLecture:
        return PlacedLecture(
            self.position,
            self.lecture,
            self._label,
            Placement(*start, tuple(room.code for room in rooms), parity),
            Span(*start, start[1] + self.lecture.length),
            rooms,
            week_numbers(parity or self.lecture.weeks, self.board.problem.grid.weeks),
        )

    @property
    def starts(self) -> Iterator[Slot]:
        grid = self.board.problem.grid
        return product(range(len(grid.days)), range(len(grid.periods) - self.lecture.length + 1))

    @cached_property
    def parities(self) -> list[Weeks | None]:
        if self.lecture.weeks is not Weeks.ALTERNATING:
            return [None]
        if self.lecture.pin and self.lecture.pin.parity:
            return [self.lecture.pin.parity]
        even = self.home and self.home.placement.parity is Weeks.EVEN
        return [Weeks.EVEN, Weeks.ODD] if even else [Weeks.ODD, Weeks.EVEN]

    def _time_verdict(self, meeting: PlacedLecture, last: bool) -> Evaluation:
        charges = list(self.times.direct(meeting))
        if objections := required(charges):
            return Evaluation(meeting, objections)
        charges += self.times.indirect(meeting)
        objections = [charge for charge in required(charges) if charge.other]
        if last and not objections:
            owed = self.board.charged(charges).owed
            objections = [CostDelta(clause, amount) for clause, amount in owed.items()]
        return Evaluation(meeting, objections, self.board.cost + self.board.price(charges))

    def verdicts(
        self, start: Slot, *, last: bool = True, every: bool = False, room: str | None = None
    ) -> Iterator[Evaluation]:
        """Judge the weeks and rooms at a start, skipping dearer rooms unless `every` is wanted.

        When it is not the `last` lecture to be put down, a later one may yet mend a day or a week.
        """
        for parity in self.parities:
            timed = self._time_verdict(self.meeting(start, parity), last)
            if timed.objections:
                yield timed
                continue
            best = float("inf")
            for price, rooms in self.choices.at(timed.meeting):
                if price >= best and not every:
                    break
                if room and rooms and room not in (one.code for one in rooms):
                    continue
                meeting = self.meeting(start, parity, rooms)
                charges = list(self.rooms.occupancy(meeting))
                if taken := required(charges):
                    yield Evaluation(meeting, taken, lacks_room=True)
                    continue
                charges += self.rooms.company(meeting)
                price += self.board.price(charges)
                objections = required(charges)
                best = best if objections else min(best, price)
                yield Evaluation(meeting, objections, timed.cost + price)

    def best(self, starts: Iterable[Slot], *, last: bool = True) -> Evaluation | None:
        verdicts = (one for start in starts for one in self.verdicts(start, last=last))
        accepted = (one for one in verdicts if not one.objections)
        return min(accepted, key=lambda one: one.cost, default=None)
