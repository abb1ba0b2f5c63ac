"""Matches the periods of an old day with those of a new day, and converts numbers of periods."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil
from statistics import median_low
from typing import NamedTuple

from solver.model import Period
from solver.model.text import consecutive_ranges

SLIGHT_MINUTES = 5  # A difference of up to this much is a correction, not another time.


class Converted(NamedTuple):
    """A number of new periods, and whether it lasts as long as the old number did."""

    periods: int
    exact: bool


class PeriodMapping:
    """Periods go by clock time, unless they are the same periods with new times.

    `overlaps[old]` lists the new periods that take up an old period's time, and `starts[old]` is
    the new period for what began in it. They are empty and None if that time is gone.
    """

    def __init__(self, old: Sequence[Period], new: Sequence[Period], *, by_clock: bool) -> None:
        self.old, self.new, self._by_clock = old, new, by_clock
        self.by_position = len(old) == len(new) and (not by_clock or _only_retimed(old, new))
        self.overlaps = [
            [index] if self.by_position else _overlapping(period, new)
            for index, period in enumerate(old)
        ]
        self.starts = [
            min(reversed(indices), key=lambda index: abs(new[index].start - period.start))
            if indices
            else None
            for period, indices in zip(old, self.overlaps, strict=True)
        ]
        matched = [index for indices in self.overlaps for index in indices]
        kept = [period for period, indices in zip(old, self.overlaps, strict=True) if indices]
        # Whether periods were split or merged, so that numbers of periods have to be converted.
        self.resized = not len(kept) == len(matched) == len(set(matched))
        self._old_size = _Size.of(kept or old)
        self._new_size = _Size.of([new[index] for index in sorted(set(matched))] or new)

    def length(self, periods: int) -> Converted:
        """Convert a lecture's length. It is rounded up, so that no teaching time is lost."""
        old, new = self._old_size, self._new_size
        if not self.resized:
            return Converted(periods, self._sizes_stay)
        converted = ceil(old.duration(periods) / new.step)
        same_duration = old.duration(periods) == new.duration(converted)
        return Converted(converted, same_duration and old.uniform and new.uniform)

    def count(self, periods: int) -> Converted:
        """Convert a rule's number of periods to the nearest, but never down to zero."""
        old, new = self._old_size, self._new_size
        if not (self.resized and periods):
            return Converted(periods, self._sizes_stay or not periods)
        converted = max(1, round(periods * old.step / new.step))
        same_duration = periods * old.step == converted * new.step
        return Converted(converted, same_duration and old.uniform and new.uniform)

    def overlapping(self, periods: Iterable[int]) -> set[int]:
        """The new periods that take up the time of these periods. All periods stay all periods."""
        chosen = set(periods)
        if len(chosen) == len(self.old) > 1:
            return set(range(len(self.new)))
        return {index for period in chosen for index in self.overlaps[period]}

    def keeps(self, periods: Iterable[int]) -> bool:
        """Whether `overlapping` gives the same times as these periods had."""
        chosen = set(periods)
        if len(chosen) == len(self.old) > 1:
            return True
        return all(self.overlaps[period] for period in chosen) and all(
            self.same_times(run, range(self.overlaps[run[0]][0], self.overlaps[run[-1]][-1] + 1))
            for run in consecutive_ranges(chosen)
        )

    def keeps_start(self, period: int) -> bool:
        """Whether what began in an old period still begins at that time."""
        if (start := self.starts[period]) is None:
            return False
        shift = abs(self.new[start].start - self.old[period].start)
        return self.by_position or shift <= SLIGHT_MINUTES

    def keeps_lecture(self, period: int, length: int) -> bool:
        """Whether a lecture that began in an old period still has the same start and end."""
        if (start := self.starts[period]) is None:
            return False
        old = range(len(self.old))[period : period + length]
        new = range(len(self.new))[start : start + self.length(length).periods]
        return self.same_times(old, new)

    def same_times(self, old: range, new: range) -> bool:
        """Whether two runs of periods start and end together, or differ only by a correction."""
        return self.by_position or (
            abs(self.old[old[0]].start - self.new[new[0]].start) <= SLIGHT_MINUTES
            and abs(self.old[old[-1]].end - self.new[new[-1]].end) <= SLIGHT_MINUTES
        )

    @property
    def _sizes_stay(self) -> bool:
        placeholders = self.by_position and not self._by_clock
        return placeholders or all(
            _similar_length(period, self.new[index])
            for period, indices in zip(self.old, self.overlaps, strict=True)
            for index in indices
        )


class _Size(NamedTuple):
    """The minutes of a typical period, and of the pause after it."""

    minutes: int
    pause: int
    uniform: bool  # Whether all the periods are of about that length.

    @classmethod
    def of(cls, periods: Sequence[Period]) -> "_Size":
        minutes = median_low(map(_minutes, periods))
        pauses = [later.start - earlier.end for earlier, later in pairwise(periods)]
        # A pause as long as a period is a lunch break or the like, which no lecture includes.
        pause = median_low([pause for pause in pauses if pause < minutes] or [0])
        uniform = all(abs(_minutes(period) - minutes) <= SLIGHT_MINUTES for period in periods)
        return cls(minutes, pause, uniform)

    @property
    def step(self) -> int:
        return self.minutes + self.pause

    def duration(self, periods: int) -> int:
        return periods * self.step - self.pause


def _only_retimed(old: Sequence[Period], new: Sequence[Period]) -> bool:
    """Whether equally many periods are the old periods, corrected, shifted or spaced out.

    They are not if each old period either recurs or is gone, as when 08:00-12:00 becomes
    09:00-13:00. That drops one period and adds another.
    """
    if all(_shared_minutes(*pair) > SLIGHT_MINUTES for pair in zip(old, new, strict=True)):
        return True
    overlaps = [_overlapping(period, new) for period in old]
    if not any(overlaps):
        return True
    straddles = any(len(indices) > 1 for indices in overlaps)
    return straddles and all(map(_similar_length, old, new))


def _overlapping(period: Period, others: Sequence[Period]) -> list[int]:
    """The indices of the periods that share more than a sliver of time with this period."""
    return [
        index
        for index, other in enumerate(others)
        if _shared_minutes(period, other)
        > min(SLIGHT_MINUTES, _minutes(period) / 4, _minutes(other) / 4)
    ]


def _minutes(period: Period) -> int:
    return period.end - period.start


def _shared_minutes(first: Period, second: Period) -> int:
    return min(first.end, second.end) - max(first.start, second.start)


def _similar_length(first: Period, second: Period) -> bool:
    return abs(_minutes(first) - _minutes(second)) <= SLIGHT_MINUTES
