"""Translates between a Timetable and the kernel's arrays."""

from collections.abc import Sequence

import numpy as np

from solver.compiler.array_builders import lists
from solver.compiler.room_options import RoomOption
from solver.compiler.times import week_choices
from solver.kernel.problem_arrays import FORBIDDEN, HomePlan, RoomPlan, TimePlan
from solver.kernel.state import Places
from solver.model import Placement, Problem, Timetable, Weeks
from solver.rules.core.resolved_timetable import placement_error


class Translator:
    def __init__(
        self, problem: Problem, options: Sequence[RoomOption], times: TimePlan, rooms: RoomPlan
    ) -> None:
        self._problem, self._options, self._times, self._rooms = problem, options, times, rooms
        self._option_number = {option: number for number, option in enumerate(options)}

    def allowed_places(self, timetable: Timetable) -> dict[int, tuple[int, int, int]]:
        """Start, room option and weeks of each lecture whose placement is still open to it."""
        problem, times, rooms, found = self._problem, self._times, self._rooms, {}
        for position, lecture in enumerate(problem.lectures):
            place = timetable.get(lecture.code)
            if place is None or placement_error(problem, lecture, place):
                continue
            start = place.day * len(problem.grid.periods) + place.period
            room, weeks = self._option_number[place.rooms], place.parity or lecture.weeks
            costs = (
                times.cost[times.profile[position], start],
                rooms.cost[rooms.profile[position], room],
            )
            parts = [self._option_number[code,] for code in place.rooms]
            closed = FORBIDDEN in rooms.time_cost[start : start + lecture.length, parts]
            if FORBIDDEN not in costs and not closed and weeks in week_choices(lecture):
                mask = times.weeks[position, week_choices(lecture).index(weeks)]
                found[position] = start, room, int(mask)
        return found

    def fill(self, places: Places, timetable: Timetable) -> Places:
        for lecture, (start, room, weeks) in self.allowed_places(timetable).items():
            places.start[lecture], places.room[lecture], places.weeks[lecture] = start, room, weeks
        return places

    def timetable(self, places: Places) -> Timetable:
        periods, placements = len(self._problem.grid.periods), {}
        firsts = (places.weeks == self._times.weeks[:, 0]).tolist()
        rows = zip(
            self._problem.lectures, places.start.tolist(), places.room.tolist(), firsts, strict=True
        )
        for lecture, start, room, first_choice in rows:
            if start >= 0:
                weeks = week_choices(lecture)[0 if first_choice else 1]
                parity = Weeks(str(weeks)) if lecture.weeks is Weeks.ALTERNATING else None
                placements[lecture.code] = Placement(
                    start // periods, start % periods, self._options[room], parity
                )
        return Timetable(placements)

    def homes(self, previous: Timetable, sets: list[list[int]]) -> HomePlan:
        places = self.allowed_places(previous)
        homes = [
            list(dict.fromkeys(places[one] for one in members if one in places)) for members in sets
        ]
        return HomePlan(
            previous=len(previous),
            starts=lists([[start for start, _, _ in own] for own in homes]),
            room=np.array([room for own in homes for _, room, _ in own]),
            weeks=np.array([weeks for own in homes for _, _, weeks in own], np.int64),
        )
