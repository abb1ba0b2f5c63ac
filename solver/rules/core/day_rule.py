"""The common parts of rules that count something in the pattern of a person's days."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import ClassVar

from solver.model import Problem, Slot
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import DayTerm
from solver.rules.core.measures import DayMeasure
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.core.scopes import AttendeeSet, attendee_sets

Faults = Iterator[tuple[int, str]]  # An amount, and what somebody "has": "a gap of 1 period".
Periods = frozenset[int]


class PatternRule(CheckedRule):
    about_people = True
    measure: ClassVar[DayMeasure]

    @abstractmethod
    def amount(self, busy: Periods, marked: Periods) -> int:
        """What it counts in a day with at least one busy period."""

    @property
    def limit(self) -> int:
        return 0

    @property
    def allowance(self) -> int:
        return 0

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        return attendee_sets(problem, self)

    def marked(self, problem: Problem, blocked: Periods) -> Periods:
        """The periods that the measure looks at or passes over, given a day's blocked ones."""
        return frozenset()

    def marked_days(self, problem: Problem, blocked: frozenset[Slot]) -> tuple[Periods, ...]:
        return tuple(
            self.marked(problem, frozenset(period for on, period in blocked if on == day))
            for day in range(len(problem.grid.days))
        )

    def terms(self, problem: Problem) -> Iterator[DayTerm]:
        marked_days = cache(lambda blocked: self.marked_days(problem, blocked))
        for cohort in self.sets(problem):
            yield DayTerm(
                cohort.lectures,
                self.measure,
                self.limit,
                marked_days(cohort.blocked),
                self.weight,
                cohort.multiplier,
                self.allowance,
                may_overlap=not self.about_people,
            )


def by_day(meetings: list[PlacedLecture]) -> dict[int, list[PlacedLecture]]:
    found = defaultdict(list)
    for meeting in meetings:
        found[meeting.span.day].append(meeting)
    return dict(sorted(found.items()))


def _busy(meetings: list[PlacedLecture]) -> Periods:
    return frozenset(period for meeting in meetings for period in meeting.periods)


class DayRule(PatternRule):
    """Judges each day by itself."""

    topic = "The shape of a day"

    @abstractmethod
    def faults(self, busy: Periods, marked: Periods) -> Faults:
        """Judge a day with at least one busy period."""

    def amount(self, busy: Periods, marked: Periods) -> int:
        return sum(amount for amount, _ in self.faults(busy, marked))

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        problem = schedule.problem
        marked_days = cache(lambda blocked: self.marked_days(problem, blocked))
        faults = cache(lambda busy, marked: list(self.faults(busy, marked)))
        for cohort in self.sets(problem):
            for day, today in by_day(schedule.of(cohort.lectures)).items():
                marked = marked_days(cohort.blocked)[day]
                for weeks, held in schedule.by_weeks(today):
                    for amount, fault in faults(_busy(held), marked) if held else ():
                        when = f"on {problem.grid.days[day]}{schedule.in_weeks(weeks)}"
                        extent = amount * cohort.multiplier * schedule.share(weeks)
                        sentence = f"{cohort.has} {fault} {when}."
                        yield self.violation(sentence, held, extent, cohort.members)


class WeekTotalRule(PatternRule):
    """Adds up a week's days, and allows some of the sum."""

    topic = "The shape of a week"

    @abstractmethod
    def fault(self, problem: Problem, cohort: AttendeeSet, total: int) -> str:
        """A sentence without its end."""

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        problem, amount = schedule.problem, cache(self.amount)
        marked_days = cache(lambda blocked: self.marked_days(problem, blocked))
        for cohort in self.sets(problem):
            marked = marked_days(cohort.blocked)
            for weeks, held in schedule.by_weeks(schedule.of(cohort.lectures)):
                days = by_day(held)
                amounts = {day: amount(_busy(days[day]), marked[day]) for day in days}
                if (total := sum(amounts.values())) > self.allowance:
                    sentence = f"{self.fault(problem, cohort, total)}{schedule.in_weeks(weeks)}."
                    extent = (total - self.allowance) * cohort.multiplier * schedule.share(weeks)
                    guilty = (meeting for meeting in held if amounts[meeting.span.day])
                    yield self.violation(sentence, guilty, extent, cohort.members)
