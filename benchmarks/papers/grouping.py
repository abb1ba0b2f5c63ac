"""The operators of the grouping genetic algorithm, as Qaurooni and Akbarzadeh describe them.

A timetable is any number of periods. Those past the fullest that the week has count as unplaced.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from solver.kernel.problem_arrays import NONE
from solver.papers.array_views import conflicting_pairs, rows_of
from solver.search.thread import SearchThread


class Period(NamedTuple):
    lectures: int = 0  # A bit set.
    rooms: int = 0
    members: tuple[int, ...] = ()


Periods = list[Period]


class Grouping:
    def __init__(self, thread: SearchThread) -> None:
        arrays, self.random = thread.arrays, thread.random
        self._lectures, self._week = arrays.lectures, arrays.days * arrays.periods
        self._rivals = [0] * arrays.lectures
        for lecture, other in conflicting_pairs(arrays).tolist():
            self._rivals[lecture] |= 1 << other
        allowed = arrays.rooms.allowed
        self._rooms = [
            allowed.items[rows_of(allowed) == row].tolist() for row in arrays.rooms.profile
        ]

    def _fill(self, periods: Periods, lectures: Iterable[int]) -> Periods:
        """Each lecture, in a random order, joins the first period that it fits, or opens one."""
        periods = list(periods)
        for lecture in self.random.permutation(list(lectures)).tolist():
            conflicting, rooms = self._rivals[lecture], self._rooms[lecture]
            for position, (present, taken, members) in enumerate([*periods, Period()]):
                if not present & conflicting and (free := [r for r in rooms if not taken >> r & 1]):
                    joined = present | 1 << lecture, taken | 1 << free[0], (*members, lecture)
                    periods[position : position + 1] = [Period(*joined)]
                    break
        return periods

    def founder(self) -> Periods:
        return self._fill([], range(self._lectures))

    def recombine(self, host: Periods, donor: Periods) -> tuple[Periods, int]:
        """Whole periods come in, and those that they duplicate go. Also return how many lectures
        that took out, for which new periods are built.
        """
        first, end = sorted(self.random.integers(len(donor) + 1, size=2))
        injected = sum(period.lectures for period in donor[first:end])
        kept = [period for period in host if not period.lectures & injected]
        placed = injected + sum(period.lectures for period in kept)
        lost = [lecture for lecture in range(self._lectures) if not placed >> lecture & 1]
        point = self.random.integers(len(kept) + 1)
        return kept[:point] + donor[first:end] + kept[point:] + self._fill([], lost), len(lost)

    def mutate(self, periods: Periods) -> Periods:
        emptied = self.random.integers(len(periods))
        return self._fill(periods[:emptied] + periods[emptied + 1 :], periods[emptied].members)

    def starts(self, periods: Periods) -> np.ndarray:
        """The period of each lecture. Extra periods have numbers beyond the week."""
        starts = np.full(self._lectures, NONE)
        for number, period in enumerate(sorted(periods, key=lambda period: -len(period.members))):
            starts[list(period.members)] = number
        return starts

    def unplaced(self, periods: Periods) -> int:
        return sum(sorted((len(period.members) for period in periods), reverse=True)[self._week :])
