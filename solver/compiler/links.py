"""Turns rules about pairs of lectures into links, adding up everybody who shares a pair."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from solver.compiler.array_builders import price
from solver.kernel.problem_arrays import HARD, Links, Lists
from solver.model import Problem
from solver.rules.core.cost_terms import PairTerm, RoomPairTerm, Sets, Span, TravelTerm
from solver.rules.core.measures import RoomTest

TIED = 0.35  # A link that allows no more of the distances than this is a tie.


class Batch(NamedTuple):
    """Links that differ only in their ends and factors."""

    lecture: np.ndarray
    other: np.ndarray
    multiplier: np.ndarray
    detail: int
    weekly: bool

    def reversed(self) -> "Batch":
        return self._replace(lecture=self.other, other=self.lecture)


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


def _links(
    batches: Sequence[Batch], table: np.ndarray, lectures: int, over_breaks: int = 0
) -> Links:
    nothing = np.zeros(0, np.int64)
    batches = [Batch(nothing, nothing, nothing, 0, False), *batches]
    lecture, other, factor = (np.concatenate([one[n] for one in batches]) for n in range(3))
    sizes = [len(one.lecture) for one in batches]
    order = np.lexsort((other, lecture))
    first = np.searchsorted(lecture[order], np.arange(lectures + 1)).astype(np.int32)
    return Links(
        others=Lists(first=first, item=other[order]),
        multiplier=factor[order],
        detail=np.repeat([one.detail for one in batches], sizes)[order],
        weekly=np.repeat([one.weekly for one in batches], sizes)[order],
        table=table,
        over_breaks=over_breaks,
    )


class TimeLinks:
    """Costs by distance. A table covers every difference of moments, unplaced lectures included."""

    def __init__(self, problem: Problem, terms: Sequence[PairTerm]) -> None:
        self._days, self._periods = len(problem.grid.days), len(problem.grid.periods)
        self._reach = 2 * self._days * self._periods
        self._tables: dict[tuple[bytes, bool], int] = {}
        self._lectures = len(problem.lectures)
        self._all: list[Batch] = []
        self._required: list[Batch] = []
        self._ties: list[Batch] = []

        # Rules that cover the same people share their links.
        alike = defaultdict(list)
        for term in sorted(terms, key=lambda term: not term.over_breaks):
            over_breaks = term.over_breaks and bool(problem.grid.breaks)
            alike[tuple(term.sets), term.weekly, over_breaks].append(term)
        length = np.array([lecture.length for lecture in problem.lectures], np.int64)
        for (sets, weekly, over_breaks), same in alike.items():
            first, second, factor = _pairs(sets, self._lectures)
            for lengths in sorted(
                set(zip(length[first].tolist(), length[second].tolist(), strict=True))
            ):
                these = (length[first] == lengths[0]) & (length[second] == lengths[1])
                costs = self._costs(same, *lengths)
                pairs = Batch(first[these], second[these], factor[these], 0, weekly)
                self._add(costs, pairs, over_breaks)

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

    def _add(self, costs: dict[int, int], pairs: Batch, over_breaks: bool) -> None:
        kept = sum(cost < HARD for cost in costs.values())
        for sign, batch in ((1, pairs), (-1, pairs.reversed())):
            table = np.zeros(3 * self._reach + 1, np.int64)
            table[sign * np.array(list(costs)) + self._reach] = list(costs.values())
            number = self._tables.setdefault((table.tobytes(), over_breaks), len(self._tables))
            batch = batch._replace(detail=number * len(table) + self._reach)
            self._all.append(batch)
            if kept < len(costs):
                self._required.append(batch)
            if kept <= TIED * len(costs):
                self._ties.append(batch)

    def _of(self, batches: Sequence[Batch]) -> Links:
        table = np.frombuffer(b"".join(costs for costs, _ in self._tables), np.int64)
        over_breaks = sum(flag for _, flag in self._tables) * (3 * self._reach + 1)
        return _links(batches, table, self._lectures, over_breaks)

    def links(self, only_required: bool) -> Links:
        return self._of(self._required if only_required else self._all)

    def ties(self) -> Links:
        return self._of(self._ties)


def _longest_wait(problem: Problem, term: RoomPairTerm) -> int | None:
    """Between two lectures that can fail its test, in periods; None if no two can."""
    if isinstance(term, TravelTerm) and len(problem.buildings) < 2:
        return None
    if term.test is RoomTest.TOO_FEW_MINUTES:
        minutes = max([term.limit, *(route.minutes for route in problem.routes)])
        pairs = combinations(enumerate(problem.grid.periods), 2)
        waits = (n - m - 1 for (m, a), (n, b) in pairs if b.start - a.end < minutes)
        return max(waits, default=None)
    return 0 if term.test is RoomTest.IN_A_ROW_APART else term.limit - 1


def compile_room_links(problem: Problem, terms: Sequence[RoomPairTerm]) -> Links:
    lectures, periods = len(problem.lectures), len(problem.grid.periods)
    batches, waits = [], [-1]
    for term in terms:
        if (wait := _longest_wait(problem, term)) is not None:
            first, second, factor = _pairs(term.sets, lectures)
            detail = term.limit * len(RoomTest) + term.test
            batch = Batch(first, second, factor * price(term.weight), detail, True)
            batches += [batch, batch.reversed()]
            waits.append(wait)
    longest = max((lecture.length for lecture in problem.lectures), default=1)
    reach = min(max(waits) + longest, periods - 1)
    never = 4 * len(problem.grid.days) * periods
    return _links(batches, abs(np.arange(-never, never + 1)) <= reach, lectures)
