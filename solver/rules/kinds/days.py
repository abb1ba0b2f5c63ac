"""Rules about the shape of one person's day."""

from dataclasses import dataclass
from itertools import pairwise

from solver.model import Grid, InputError, ParameterKind, Problem
from solver.model.grid import format_time
from solver.model.parameter import number, several
from solver.model.text import consecutive_ranges, join_with_and, pluralise
from solver.model.wording import worded
from solver.rules.catalogue import register
from solver.rules.core.base import require_at_most
from solver.rules.core.day_rule import DayRule, DayViolations, PeriodLimitRule
from solver.rules.core.measures import DayMeasure
from solver.rules.core.scopes import AttendeeSet


def wait_lengths(busy: frozenset[int], blocked: frozenset[int]) -> list[int]:
    """Count the unblocked periods between each busy period and the next."""
    return [
        len(set(range(earlier + 1, later)) - blocked) for earlier, later in pairwise(sorted(busy))
    ]


def start_delay(busy: frozenset[int], blocked: frozenset[int]) -> int:
    """Count the unblocked periods before the first busy period."""
    return len(set(range(min(busy))) - blocked)


class _FreePeriodsRule(PeriodLimitRule):
    """A rule about free periods, among which blocked periods do not count."""

    def marked(self, problem: Problem, blocked: frozenset[int]) -> frozenset[int]:
        return blocked


@register
@dataclass(frozen=True, kw_only=True)
class NoGaps(_FreePeriodsRule):
    key = "no_gaps"
    title = "No gaps"
    counts = "each period of gap too many; breaks and unavailable periods are not gaps"
    measure = DayMeasure.GAPS_OVER

    periods: int = number("Periods of gap allowed in a day", 0, 0, 62)

    def phrase(self, problem: Problem) -> str:
        return (
            f"At most {pluralise(self.periods, 'period')} of gap a day"
            if self.periods
            else "No gaps"
        )

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        gaps = [wait for wait in wait_lengths(busy, marked) if wait]
        if sum(gaps) > self.periods:
            noun = "a gap" if len(gaps) == 1 else "gaps"
            yield sum(gaps) - self.periods, f"{noun} of {pluralise(sum(gaps), 'period')}"


@register
@dataclass(frozen=True, kw_only=True)
class LongestWait(_FreePeriodsRule):
    key = "longest_wait"
    title = "Longest wait between lectures"
    counts = "each period by which a wait is too long; breaks and unavailable periods do not count"
    measure = DayMeasure.WAITS_OVER

    periods: int = number("Longest wait, in periods", 1, 0, 62)

    def phrase(self, problem: Problem) -> str:
        return worded(f"A wait of at most {pluralise(self.periods, 'period')} between lectures")

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        for wait in wait_lengths(busy, marked):
            if wait > self.periods:
                yield wait - self.periods, f"a wait of {pluralise(wait, 'period')}"


@register
@dataclass(frozen=True, kw_only=True)
class EarlyStart(_FreePeriodsRule):
    key = "early_start"
    title = "The day starts early"
    counts = "each period by which a day starts too late; breaks and unavailable ones do not count"
    measure = DayMeasure.LATE_OVER
    is_minimum = True

    periods: int = number("Free periods allowed before the first lecture", 0, 0, 62)

    def phrase(self, problem: Problem) -> str:
        if self.periods:
            return f"The day starts at most {pluralise(self.periods, 'period')} late"
        return "The day starts in its first period"

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if (late := start_delay(busy, marked)) > self.periods:
            yield (
                late - self.periods,
                worded(f"{pluralise(late, 'free period')} before the first lecture"),
            )


@register
@dataclass(frozen=True, kw_only=True)
class MostPeriodsADay(PeriodLimitRule):
    key = "most_periods_a_day"
    title = "Most hours a day"
    counts = "each period too many in a day"
    measure = DayMeasure.PERIODS_OVER

    periods: int = number("Most periods a day", 6, 1, 64)

    def phrase(self, problem: Problem) -> str:
        return f"At most {pluralise(self.periods, 'period')} a day"

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if len(busy) > self.periods:
            yield len(busy) - self.periods, f"{len(busy)} periods (more than {self.periods})"


@register
@dataclass(frozen=True, kw_only=True)
class LeastPeriodsADay(PeriodLimitRule):
    key = "least_periods_a_day"
    title = "Least hours a day"
    counts = "each period too few in a day that is not free"
    measure = DayMeasure.PERIODS_UNDER
    is_minimum = True

    periods: int = number("Least periods on a teaching day", 2, 1, 64)

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.periods, 'period')} on a day that is not free"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        require_at_most(self.periods, len(problem.grid.periods), "periods", "in a day")

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if len(busy) < self.periods:
            taught = pluralise(len(busy), "period")
            yield self.periods - len(busy), f"only {taught} (fewer than {self.periods})"


@register
@dataclass(frozen=True, kw_only=True)
class MostPeriodsInARow(PeriodLimitRule):
    key = "most_periods_in_a_row"
    title = "Most hours in a row"
    counts = "each period too many in a row; a long pause ends a row"
    measure = DayMeasure.RUNS_OVER

    periods: int = number("Most periods in a row", 4, 1, 63)

    def phrase(self, problem: Problem) -> str:
        return f"At most {pluralise(self.periods, 'period')} in a row"

    def marked(self, problem: Problem, blocked: frozenset[int]) -> frozenset[int]:
        return frozenset(period + 1 for period in problem.grid.long_pauses)

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        for run in consecutive_ranges(busy):
            for start, end in pairwise(sorted({run.start, run.stop, *marked.intersection(run)})):
                if (length := end - start) > self.periods:
                    yield length - self.periods, f"{length} periods in a row"


@register
@dataclass(frozen=True, kw_only=True)
class LoneLecture(PeriodLimitRule):
    key = "lone_lecture"
    title = "No lone lecture in a day"
    counts = "each day that holds only one short lecture"
    measure = DayMeasure.SHORT_DAY
    is_minimum = True

    periods: int = number("A day is not worth coming in for up to this many periods", 1, 1, 63)

    def phrase(self, problem: Problem) -> str:
        return worded(f"No day with only {pluralise(self.periods, 'period')} of teaching")

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if len(busy) <= self.periods:
            yield 1, worded(f"only {pluralise(len(busy), 'period')} of teaching")


@register
@dataclass(frozen=True, kw_only=True)
class FreeLastPeriod(DayRule):
    key = "free_last_period"
    title = "Nothing in the last period"
    counts = "each day on which the last period is taken"
    measure = DayMeasure.BUSY_IN

    def marked(self, problem: Problem, blocked: frozenset[int]) -> frozenset[int]:
        return frozenset([len(problem.grid.periods) - 1])

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if busy & marked:
            yield 1, worded("a lecture in the last period")


@register
@dataclass(frozen=True, kw_only=True)
class LunchBreak(PeriodLimitRule):
    key = "lunch_break"
    title = "Lunch break"
    counts = "each day without the break; a long pause among or next to those periods is one"
    measure = DayMeasure.NO_BREAK_IN

    periods: int = number("Length of the break, in periods", 1, 1, 63)
    within: tuple[int, ...] = several(ParameterKind.PERIODS, "Periods in which it may fall")

    def phrase(self, problem: Problem) -> str:
        periods = problem.grid.periods
        times = join_with_and(
            f"{format_time(periods[run[0]].start)} and {format_time(periods[run[-1]].end)}"
            for run in consecutive_ranges(set(self.within))
        )
        phrase = f"A lunch break of {pluralise(self.periods, 'period')} between {times}"
        if (pause := self.long_pause(problem.grid)) is None:
            return phrase
        return f"{phrase}, or the long pause {problem.grid.pause_hours(pause)}"

    def long_pause(self, grid: Grid) -> int | None:
        """The period before a long pause that gives everyone the break, if there is one."""
        pauses = (pause for pause in grid.long_pauses if {pause, pause + 1} & set(self.within))
        return min(pauses, default=None)

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        return super().sets(problem) if self.long_pause(problem.grid) is None else []

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if all(len(run) < self.periods for run in consecutive_ranges(set(self.within))):
            raise InputError(f"A break of {self.periods} periods does not fit in those chosen.")

    def marked(self, problem: Problem, blocked: frozenset[int]) -> frozenset[int]:
        return frozenset(self.within)

    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> DayViolations:
        if all(len(run) < self.periods for run in consecutive_ranges(marked - busy)):
            yield 1, "no lunch break"
