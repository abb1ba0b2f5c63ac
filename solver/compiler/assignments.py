"""Translates between a Timetable and the kernel's arrays."""

from collections.abc import Sequence

import numpy as np

from solver.compiler.array_builders import ragged_array
from solver.compiler.room_options import RoomOption
from solver.compiler.times import week_choices
from solver.kernel.problem_arrays import FORBIDDEN, PreviousArrays, RoomArrays, TimeArrays
from solver.kernel.state import Assignment
from solver.model import Placement, Problem, Timetable, Weeks
from solver.rules.core.resolved_timetable import placement_error


class AssignmentCodec:
    def __init__(
        self, problem: Problem, options: Sequence[RoomOption], times: TimeArrays, rooms: RoomArrays
    ) -> None:
        self._problem, self._options, self._times, self._rooms = problem, options, times, rooms
        self._option_number = {option: number for number, option in enumerate(options)}

    def allowed_places(self, timetable: Timetable) -> dict[int, tuple[int, int, int]]:
        """The start, room option and weeks of each lecture whose placement is still allowed."""
        problem, times, rooms, allowed = self._problem, self._times, self._rooms, {}
        for index, lecture in enumerate(problem.lectures):
            place = timetable.get(lecture.code)
            if place is None or placement_error(problem, lecture, place):
                continue
            start = place.day * len(problem.grid.periods) + place.period
            room, weeks = self._option_number[place.rooms], place.parity or lecture.weeks
            costs = (
                times.cost[times.profile[index], start],
                rooms.cost[rooms.profile[index], room],
            )
            parts = [self._option_number[code,] for code in place.rooms]
            closed = FORBIDDEN in rooms.time_cost[start : start + lecture.length, parts]
            if FORBIDDEN not in costs and not closed and weeks in week_choices(lecture):
                mask = times.weeks[index, week_choices(lecture).index(weeks)]
                allowed[index] = start, room, int(mask)
        return allowed

    def fill(self, assignment: Assignment, timetable: Timetable) -> Assignment:
        for lecture, (start, room, weeks) in self.allowed_places(timetable).items():
            assignment.start[lecture], assignment.room[lecture], assignment.weeks[lecture] = (
                start,
                room,
                weeks,
            )
        return assignment

    def timetable(self, assignment: Assignment) -> Timetable:
        periods, placements = len(self._problem.grid.periods), {}
        first_choices = (assignment.weeks == self._times.weeks[:, 0]).tolist()
        rows = zip(
            self._problem.lectures,
            assignment.start.tolist(),
            assignment.room.tolist(),
            first_choices,
            strict=True,
        )
        for lecture, start, room, first_choice in rows:
            if start >= 0:
                weeks = week_choices(lecture)[0 if first_choice else 1]
                parity = Weeks(str(weeks)) if lecture.weeks is Weeks.ALTERNATING else None
                placements[lecture.code] = Placement(
                    start // periods, start % periods, self._options[room], parity
                )
        return Timetable(placements)

    def previous_arrays(self, timetable: Timetable, sets: list[list[int]]) -> PreviousArrays:
        allowed = self.allowed_places(timetable)
        rows = [
            list(dict.fromkeys(allowed[lecture] for lecture in members if lecture in allowed))
            for members in sets
        ]
        return PreviousArrays(
            placed=len(timetable),
            starts=ragged_array([[start for start, _, _ in row] for row in rows]),
            room=np.array([room for row in rows for _, room, _ in row]),
            weeks=np.array([weeks for row in rows for _, _, weeks in row], np.int64),
        )
