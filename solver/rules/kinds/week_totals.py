"""Rules that limit a total over the days of a week."""

from dataclasses import dataclass

from solver.model import ParameterKind, Problem, Slot
from solver.model.parameter import number, several
from solver.model.text import consecutive_ranges, join_with_and, pluralise
from solver.rules.core.day_rule import Periods, WeekTotalRule
from solver.rules.core.measures import DayMeasure
from solver.rules.core.scopes import AttendeeSet, covered_lectures, related_lectures
from solver.rules.kinds.days import start_delay, wait_lengths

MAX_PERIODS_A_WEEK = 3_840


@dataclass(frozen=True, kw_only=True)
class _FreePeriodsTotalRule(WeekTotalRule):
    periods: int

    @property
    def allowance(self) -> int:
        return self.periods

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        return blocked


@dataclass(frozen=True, kw_only=True)
class MostGapsAWeek(_FreePeriodsTotalRule):
    key = "most_gaps_a_week"
    title = "Most gaps a week"
    counts = "each period of gap too many; breaks and unavailable periods are not gaps"
    measure = DayMeasure.GAPS_OVER

    periods: int = number("Periods of gap allowed in a week", 3, 0, MAX_PERIODS_A_WEEK)

    def phrase(self, problem: Problem) -> str:
        return f"At most {pluralise(self.periods, 'period')} of gap a week"

    def amount(self, busy: Periods, marked: Periods) -> int:
        return sum(wait_lengths(busy, marked))

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        return f"{cohort.has} {pluralise(total, 'period')} of gap (more than {self.periods})"


@dataclass(frozen=True, kw_only=True)
class MostLateStarts(_FreePeriodsTotalRule):
    key = "most_late_starts"
    title = "Most late starts a week"
    counts = "each period too many; breaks and unavailable periods do not count"
    measure = DayMeasure.LATE_OVER
    is_minimum = True

    periods: int = number("Free periods before the days' first lectures", 2, 0, MAX_PERIODS_A_WEEK)

    def phrase(self, problem: Problem) -> str:
        return f"The days of a week start at most {pluralise(self.periods, 'period')} late in all"

    def amount(self, busy: Periods, marked: Periods) -> int:
        return start_delay(busy, marked)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        late = pluralise(total, "period")
        return f"{cohort.has} days that start {late} late in all (more than {self.periods})"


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
        overtime = f", with {self.overtime} more a week" if self.overtime else ""
        return f"A day spans at most {pluralise(self.periods, 'period')}{overtime}"

    def amount(self, busy: Periods, marked: Periods) -> int:
        return max(0, max(busy) - min(busy) + 1 - self.periods)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        return f"{cohort.has} days that span more than {self.periods} periods, by {total} in all"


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
        return f"Lectures in {self._hours(problem)} on at most {pluralise(self.days, 'day')} a week"

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        return frozenset(self.within)

    def amount(self, busy: Periods, marked: Periods) -> int:
        return not busy.isdisjoint(marked)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        days = f"{pluralise(total, 'day')} (more than {self.days})"
        return f"{cohort.has} lectures in {self._hours(problem)} on {days}"


@dataclass(frozen=True, kw_only=True)
class MostTimesUsed(WeekTotalRule):
    key = "most_times_used"
    title = "Most of some times used"
    topic = "Times"
    counts = "each chosen period too many in which any of the lectures is held"
    about_people = False
    measure = DayMeasure.BUSY_IN

    periods: int = number("Most periods", 1, 0, MAX_PERIODS_A_WEEK)
    times: tuple[Slot, ...] = several(ParameterKind.TIMES, "Among these times")

    @property
    def allowance(self) -> int:
        return self.periods

    def phrase(self, problem: Problem) -> str:
        times = join_with_and(problem.grid.stretches(self.times))
        return f"At most {pluralise(self.periods, 'period')} used of {times}"

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        return [related_lectures(covered_lectures(problem, self))]

    def marked_days(self, problem: Problem, blocked: frozenset[Slot]) -> tuple[Periods, ...]:
        return super().marked_days(problem, frozenset(self.times))

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        return blocked

    def amount(self, busy: Periods, marked: Periods) -> int:
        return len(busy & marked)

    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        times = join_with_and(problem.grid.stretches(self.times), most=3)
        used = f"{pluralise(total, 'period')} of {times} (more than {self.periods})"
        return f"The lectures of {cohort.describe_courses(problem)} use {used}"
