"""The times and rooms that each lecture could have if it were the only one.

A set of times is a bit mask over the week, with a spare bit after each day so that no stretch of
periods runs on into the next. A set of rooms is a bit mask over `problem.rooms`.
"""

from collections.abc import Callable, Iterable
from functools import cache, reduce
from itertools import product
from operator import and_, or_

from solver.advice.rule_index import RuleIndex, RuleTerm
from solver.model import Slot, Weeks
from solver.model.weeks import week_numbers
from solver.rules.core.cost_terms import RoomTerm, TimeTerm


def union(masks: Iterable[int]) -> int:
    return reduce(or_, masks, 0)


def stretches(times: int) -> list[int]:
    return [len(run) for run in reversed(f"{times:b}".split("0")) if run]


def starts_within(times: int, length: int) -> int:
    return reduce(and_, (times >> offset for offset in range(length)))


class Domains:
    def __init__(self, rulebook: RuleIndex) -> None:
        self.rulebook, self.problem = rulebook, rulebook.problem
        grid = self.problem.grid
        self._stride = len(grid.periods) + 1
        self.mask = cache(self._mask)
        self.rooms_meeting = cache(self._rooms_meeting)
        self.week = self._mask(product(range(len(grid.days)), range(len(grid.periods))))
        positions = range(len(self.problem.lectures))
        times = [self._times(lecture) for lecture in positions]
        self.starts = [starts for starts, _ in times]
        self.free = [free for _, free in times]
        self.rooms = [self._rooms(lecture) for lecture in positions]
        self.open = [
            self._outside(one for one in rulebook.of_room[room.code] if one.weight is None)
            & ~self.mask(grid.breaks)
            for room in self.problem.rooms
        ]

    def _mask(self, slots: Iterable[Slot]) -> int:
        return union(1 << day * self._stride + period for day, period in slots)

    def _outside(self, clauses: Iterable[RuleTerm]) -> int:
        return self.week & ~union(self.mask(clause.term.slots) for clause in clauses)

    def _times(self, lecture: int) -> tuple[int, int]:
        clauses = self.rulebook.required(TimeTerm, lecture)
        length = self.problem.lectures[lecture].length
        free = self._outside(one for one in clauses if not one.term.start_only)
        allowed = self._outside(one for one in clauses if one.term.start_only)
        reached = union(allowed << offset for offset in range(length))
        return starts_within(free, length) & allowed, free & reached

    def _rooms_meeting(self, clause: RuleTerm) -> int:
        rooms = enumerate(self.problem.rooms)
        return union(1 << n for n, room in rooms if not clause.term.amount((room,)))

    def _rooms(self, lecture: int) -> int:
        clauses = self.rulebook.required(RoomTerm, lecture)
        return reduce(and_, map(self.rooms_meeting, clauses), (1 << len(self.problem.rooms)) - 1)

    def by_day(self, times: int) -> list[int]:
        """How many of these periods each day has."""
        day = (1 << self._stride) - 1
        days = range(len(self.problem.grid.days))
        return [(times >> n * self._stride & day).bit_count() for n in days]

    def length(self, lecture: int) -> int:
        return self.problem.lectures[lecture].length

    def busiest_week(self, lectures: Iterable[int], weigh: Callable[[int], int]) -> int:
        """The least that these add up to in one week, however the alternating ones fall."""
        kinds, weeks = self.problem.roster.week_classes, self.problem.grid.weeks
        loads, alternating = [0] * len(kinds), 0
        for lecture in lectures:
            pattern = self.problem.lectures[lecture].weeks
            if pattern is Weeks.ALTERNATING:
                alternating += weigh(lecture)
                continue
            for n, kind in enumerate(kinds):
                loads[n] += weigh(lecture) * (kind <= week_numbers(pattern, weeks))
        if not alternating:
            return max(loads)
        odd, even = (
            max(load for load, kind in zip(loads, kinds, strict=True) if min(kind) % 2 == parity)
            for parity in (1, 0)
        )
        return max(odd, even, -(-(odd + even + alternating) // 2))
