"""The days and periods that lectures are placed on. Both count from 0."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from solver.model.errors import InputError
from solver.model.limits import check_count, check_range
from solver.model.text import consecutive_ranges, pluralise

Slot = tuple[int, int]  # day, period
MINUTES_A_DAY = 24 * 60
MAX_DAY_OFFSET = 2 * 366


def format_time(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


@dataclass(frozen=True, slots=True)
class Period:
    """Clock times, in minutes since midnight."""

    start: int
    end: int

    def __post_init__(self) -> None:
        check_range("The start of a period, in minutes,", self.start, 0, MINUTES_A_DAY - 1)
        check_range("The end of a period, in minutes,", self.end, 0, MINUTES_A_DAY)
        if self.end <= self.start:
            raise InputError(f"The period that starts at {format_time(self.start)} must end later.")


@dataclass(frozen=True, slots=True)
class Grid:
    """One teaching week, repeated `weeks` times; or a whole exam session, held once.

    Nothing is taught during `breaks`, and they never count as gaps.

    `long_pauses` holds the periods that a long pause follows. No lecture runs through one.
    `day_offsets` gives each day's distance from the first, in calendar days. Without it, each day
    directly follows the one before.
    """

    days: tuple[str, ...]
    periods: tuple[Period, ...]
    weeks: int = 14
    breaks: frozenset[Slot] = frozenset()
    long_pauses: frozenset[int] = frozenset()
    day_offsets: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        sizes = {
            "days": len(self.days),
            "periods a day": len(self.periods),
            "teaching weeks": self.weeks,
        }
        for what, size in sizes.items():
            if size < 1:
                raise InputError(f"The number of {what} must be at least 1.")
            check_count(what, size)
        for earlier, later in pairwise(self.periods):
            if later.start < earlier.end:
                raise InputError(
                    f"The period at {format_time(later.start)} starts before the one at "
                    f"{format_time(earlier.start)} has ended."
                )
        for slot in self.breaks:
            self.require(slot, "A break")
        self._validate_long_pauses()
        if self.day_offsets:
            self._validate_day_offsets()

    def _validate_long_pauses(self) -> None:
        for period in sorted(self.long_pauses):
            if period not in range(len(self.periods) - 1):
                raise InputError(
                    f"A long pause follows period {period}, but it must lie between two periods, "
                    f"and those run from 0 to {len(self.periods) - 1}."
                )
            if (end := self.periods[period].end) == self.periods[period + 1].start:
                raise InputError(
                    f"A long pause follows period {period}, but the next period starts as soon as "
                    f"it ends, at {format_time(end)}."
                )

    def _validate_day_offsets(self) -> None:
        offsets = self.day_offsets
        if len(offsets) != len(self.days):
            raise InputError(
                f"Each day needs one offset, but there are {pluralise(len(self.days), 'day')} "
                f"and {pluralise(len(offsets), 'offset')}."
            )
        for offset in offsets:
            check_range("The offset of a day", offset, 0, MAX_DAY_OFFSET)
        if offsets[0] != 0 or any(later <= earlier for earlier, later in pairwise(offsets)):
            raise InputError("The offsets of the days must begin with 0 and rise from day to day.")

    def __contains__(self, slot: Slot) -> bool:
        return 0 <= slot[0] < len(self.days) and 0 <= slot[1] < len(self.periods)

    def require(self, slot: Slot, what: str) -> None:
        if slot not in self:
            raise InputError(
                f"{what} is on day {slot[0]}, period {slot[1]}, but the days run from 0 to "
                f"{len(self.days) - 1} and the periods from 0 to {len(self.periods) - 1}."
            )

    def when(self, day: int, period: int) -> str:
        return f"{self.days[day]} at {format_time(self.periods[period].start)}"

    def hours(self, run: range) -> str:
        return f"{format_time(self.periods[run[0]].start)}-{format_time(self.periods[run[-1]].end)}"

    def stretches(self, slots: Iterable[Slot]) -> list[str]:
        """Describe slots as in "Monday 09:00-11:00", or "Friday" for a whole day."""
        by_day = defaultdict(set)
        for day, period in sorted(slots):
            by_day[day].add(period)
        return [
            self.days[day] + ("" if len(run) == len(self.periods) else f" {self.hours(run)}")
            for day, periods in by_day.items()
            for run in consecutive_ranges(periods)
        ]

    def breaks_before(self, day: int, period: int) -> int:
        return sum((day, earlier) in self.breaks for earlier in range(period))

    def long_pause_within(self, run: range) -> int | None:
        """The period before the first long pause inside a run of periods, if there is one."""
        return min(self.long_pauses.intersection(run[:-1]), default=None)

    def pause_hours(self, period: int) -> str:
        """Describe the pause after a period, as in "12:00-14:00"."""
        start, end = self.periods[period].end, self.periods[period + 1].start
        return f"{format_time(start)}-{format_time(end)}"

    def day_offset(self, day: int) -> int:
        return self.day_offsets[day] if self.day_offsets else day

    def days_from(self, first: int, second: int) -> int:
        """Count the days from one day to another; negative if the second is the earlier."""
        return self.day_offset(second) - self.day_offset(first)

    @property
    def days_spanned(self) -> int:
        """The number of days from the first to the last, including both."""
        return self.day_offset(len(self.days) - 1) + 1


def periods_touched(grid: Grid, start: int, end: int) -> list[int]:
    """Round clock times outwards to the periods of a grid."""
    return [
        index
        for index, period in enumerate(grid.periods)
        if period.start < end and start < period.end
    ]


def even_periods(number: int) -> tuple[Period, ...]:
    """Default periods for a source without clock times: hours from 08:00, shorter if need be."""
    check_count("periods a day", number)
    first = 8 * 60
    minutes = next(length for length in (60, 30, 15) if first + number * length <= MINUTES_A_DAY)
    return tuple(
        Period(first + index * minutes, first + (index + 1) * minutes) for index in range(number)
    )
