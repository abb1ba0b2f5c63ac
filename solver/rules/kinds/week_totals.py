"""Rules that limit a total over the days of a week."""

from dataclasses import dataclass

from solver.model import ParameterKind, Problem
from solver.model.parameter import number, several
from solver.model.text import consecutive_ranges, join_with_and, pluralise
from solver.model.wording import worded
from solver.rules.catalogue import register
from solver.rules.core.day_rule import MAX_PERIODS_A_WEEK, Periods, WeekTotalRule
from solver.rules.core.measures import DayMeasure
from solver.rules.core.scopes import AttendeeSet
from solver.rules.kinds.days import start_delay, wait_lengths


@dataclass(frozen=True, kw_only=True)
class _FreePeriodsTotalRule(WeekTotalRule):
    periods: int

    @property
    def allowance(self) -> int:
        return self.periods

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        return blocked


@register
@dataclass(frozen=True, kw_only=True)
class MostGapsAWeek(_FreePeriodsTotalRule):
    key = "most_gaps_a_week"
    title = "Most gaps a week"
    counts = "each period of gap too many; breaks and unavailable periods are not gaps"
    measure = DayMeasure.GAPS_OVER

    periods: int = number("Periods of gap allowed in a week", 3, 0, MAX_PERIODS_A_WEEK)

    def phrase(self, problem: Problem) -> str:
        return worded(f"At most {pluralise(self.periods, 'period')} of gap a week")

    def amount(self, busy: Periods, marked: Periods) -> int:
        return sum(wait_lengths(busy, marked))

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        return f"{cohort.has} {pluralise(total, 'period')} of gap (more than {self.periods})"


@register
@dataclass(frozen=True, kw_only=True)
class MostLateStarts(_FreePeriodsTotalRule):
    key = "most_late_starts"
    title = "Most late starts a week"
    counts = "each period too many; breaks and unavailable periods do not count"
    measure = DayMeasure.LATE_OVER
    is_minimum = True

    periods: int = number("Free periods before the days' first lectures", 2, 0, MAX_PERIODS_A_WEEK)

    def phrase(self, problem: Problem) -> str:
        return worded(
            f"The days of a week start at most {pluralise(self.periods, 'period')} late in all"
        )

    def amount(self, busy: Periods, marked: Periods) -> int:
        return start_delay(busy, marked)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        late = pluralise(total, "period")
        return f"{cohort.has} days that start {late} late in all (more than {self.periods})"


@register
@dataclass(frozen=True, kw_only=True)
class MostDaysAtTimes(WeekTotalRule):
    key = "most_days_at_times"
    title = "Most early or late days"
    counts = "each day too many with a lecture in the chosen periods"
    measure = DayMeasure.ANY_IN

    days: int = number("Most days a week", 2, 0, 60)
    within: tuple[int, ...] = several(ParameterKind.PERIODS, "With a lecture in these periods")

    @property
    def allowance(self) -> int:
        return self.days

    def _hours(self, problem: Problem) -> str:
        return join_with_and(map(problem.grid.hours, consecutive_ranges(set(self.within))), "or")

    def phrase(self, problem: Problem) -> str:
        return worded(
            f"Lectures in {self._hours(problem)} on at most {pluralise(self.days, 'day')} a week"
        )

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        return frozenset(self.within)

    def amount(self, busy: Periods, marked: Periods) -> int:
        return not busy.isdisjoint(marked)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        days = f"{pluralise(total, 'day')} (more than {self.days})"
        return f"{cohort.has} {worded('lectures')} in {self._hours(problem)} on {days}"


@register
@dataclass(frozen=True, kw_only=True)
class LongestDay(WeekTotalRule):
    key = "longest_day"
    title = "Longest day"
    counts = "each period by which the days of a week run over, beyond those allowed"
    measure = DayMeasure.SPAN_OVER

    periods: int = number("Most periods from the first lecture to the end of the last", 8, 1, 64)
    overtime: int = number("Periods by which a week's days may run over in all", 0, 0, 64)

    @property
    def limit(self) -> int:
        return self.periods

    @property
    def allowance(self) -> int:
        return self.overtime

    def phrase(self, problem: Problem) -> str:
        overtime = worded(f", with {self.overtime} more a week" if self.overtime else "")
        return f"A day spans at most {pluralise(self.periods, 'period')}{overtime}"

    def amount(self, busy: Periods, marked: Periods) -> int:
        return max(0, max(busy) - min(busy) + 1 - self.periods)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        return f"{cohort.has} days that span more than {self.periods} periods, by {total} in all"
