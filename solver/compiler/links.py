"""Turns rules about pairs of lectures into links, adding up everybody who shares a pair."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.compiler.arrays import price
from solver.kernel.plan import HARD, INVIGILATION, Links, Lists
from solver.model import Problem
from solver.rules.shapes import InvigilationTerm, PairTerm, Sets, Span, TravelTerm


class Batch(NamedTuple):
    """Links that differ only in their ends and factors."""

    lecture: np.ndarray
    other: np.ndarray
    factor: np.ndarray
    detail: int
    weekly: bool


def _pairs(sets: Sets, lectures: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each distinct pair within the sets, and the sum of its factors."""
    by_size = defaultdict(list)
    for members, factor in sets:
        by_size[len(members)].append((*members, factor))
    keys, factors = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    for size, listed in by_size.items():
        rows = np.array(listed, np.int64)
        first, second = np.triu_indices(size, 1)
        keys.append((rows[:, first] * lectures + rows[:, second]).ravel())
        factors.append(rows[:, -1].repeat(len(first)))
    distinct, which = np.unique(np.concatenate(keys), return_inverse=True)
    total = np.bincount(which, np.concatenate(factors)).astype(np.int64)
    return distinct // max(lectures, 1), distinct % max(lectures, 1), total


def _links(batches: Sequence[Batch], table: np.ndarray, lectures: int) -> Links:
    nothing = np.zeros(0, np.int64)
    batches = [Batch(nothing, nothing, nothing, 0, False), *batches]
    lecture, other, factor = (np.concatenate([one[n] for one in batches]) for n in range(3))
    sizes = [len(one.lecture) for one in batches]
    order = np.lexsort((other, lecture))
    first = np.searchsorted(lecture[order], np.arange(lectures + 1)).astype(np.int32)
    return Links(
        others=Lists(first=first, item=other[order]),
        factor=factor[order],
        detail=np.repeat([one.detail for one in batches], sizes)[order],
        weekly=np.repeat([one.weekly for one in batches], sizes)[order],
        table=table,
    )


class TimeLinks:
    """Costs by distance. A table covers every difference of moments, unplaced lectures included."""

    def __init__(self, problem: Problem, terms: Sequence[PairTerm]) -> None:
        self._days, self._periods = len(problem.grid.days), len(problem.grid.periods)
        self._reach = 2 * self._days * self._periods
        self._tables: dict[bytes, int] = {}
        self._lectures = len(problem.lectures)
        self._all: list[Batch] = []
        self._required: list[Batch] = []
        self.ties: list[list[int]] = [[] for _ in problem.lectures]

        # Rules that cover the same people share their links.
        alike = defaultdict(list)
        for term in terms:
            alike[tuple(term.sets), term.weekly].append(term)
        length = np.array([lecture.length for lecture in problem.lectures], np.int64)
        for (sets, weekly), same in alike.items():
            first, second, factor = _pairs(sets, self._lectures)
            for lengths in sorted(
                set(zip(length[first].tolist(), length[second].tolist(), strict=True))
            ):
                these = (length[first] == lengths[0]) & (length[second] == lengths[1])
                costs = self._costs(same, *lengths)
                self._add(costs, first[these], second[these], factor[these], weekly)

    def _distances(self, length: int, other_length: int) -> Iterator[tuple[int, Span, Span]]:
        days = range(1 - self._days, self._days)
        periods = range(length - self._periods, self._periods - other_length + 1)
        for day, period in product(days, periods):
            spans = Span(0, 0, length), Span(day, period, period + other_length)
            yield day * 2 * self._periods + period, *spans

    def _costs(self, terms: Sequence[PairTerm], length: int, other_length: int) -> dict[int, int]:
        return {
            distance: sum(price(term.weight) * term.amount(first, second) for term in terms)
            for distance, first, second in self._distances(length, other_length)
        }

    def _add(
        self,
        costs: dict[int, int],
        first: np.ndarray,
        second: np.ndarray,
        factor: np.ndarray,
        weekly: bool,
    ) -> None:
        kept = sum(cost < HARD for cost in costs.values())
        for sign, lecture, other in ((1, first, second), (-1, second, first)):
            table = np.zeros(3 * self._reach + 1, np.int64)
            table[sign * np.array(list(costs)) + self._reach] = list(costs.values())
            number = self._tables.setdefault(table.tobytes(), len(self._tables))
            batch = Batch(lecture, other, factor, number * len(table) + self._reach, weekly)
            self._all.append(batch)
            if kept < len(costs):
                self._required.append(batch)
                if kept <= 2:  # The same time, or just before or after.
                    for one, tied in zip(lecture.tolist(), other.tolist(), strict=True):
                        self.ties[one].append(tied)

    def links(self, only_required: bool) -> Links:
        table = np.frombuffer(b"".join(self._tables), np.int64)
        return _links(self._required if only_required else self._all, table, self._lectures)


def compile_room_links(
    problem: Problem, travel: Sequence[TravelTerm], invigilation: Sequence[InvigilationTerm]
) -> Links:
    grid, lectures = problem.grid, len(problem.lectures)
    longest_route = max((route.minutes for route in problem.routes), default=0)
    travel = [t for t in travel if len(problem.buildings) > 1 and max(t.minutes, longest_route)]
    details: list[tuple[TravelTerm | InvigilationTerm, int]] = [(t, t.minutes) for t in travel]
    details += [(term, INVIGILATION) for term in invigilation]
    batches = []
    for term, detail in details:
        first, second, factor = _pairs(term.sets, lectures)
        cost = factor * price(term.weight)
        batches += [
            Batch(first, second, cost, detail, True),
            Batch(second, first, cost, detail, True),
        ]

    minutes = max([longest_route, *(term.minutes for term in travel)])
    periods = list(enumerate(grid.periods))
    within = [n - m for (m, a), (n, b) in product(periods, periods) if b.start - a.end < minutes]
    longest = max((lecture.length for lecture in problem.lectures), default=1)
    reach = min(max(within) + longest - 1, len(periods) - 1)
    never = 4 * len(grid.days) * len(periods)
    return _links(batches, abs(np.arange(-never, never + 1)) <= reach, lectures)
