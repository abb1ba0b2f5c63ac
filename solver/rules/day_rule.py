"""The common part of rules that judge one person's day."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cache
from typing import ClassVar

from solver.model import Problem, Slot
from solver.rules.base import CheckedRule, Violation
from solver.rules.coverage import cohorts
from solver.rules.measures import DayMeasure
from solver.rules.schedule import Schedule
from solver.rules.shapes import DayTerm

Faults = Iterator[tuple[int, str]]  # An amount, and what somebody "has": "a gap of 1 period".


class DayRule(CheckedRule):
    topic = "The shape of a day"
    about_people = True
    measure: ClassVar[DayMeasure]

    @abstractmethod
    def faults(self, busy: frozenset[int], marked: frozenset[int]) -> Faults:
        """Judge a day with at least one busy period."""

    @property
    def limit(self) -> int:
        return 0

    def marked(self, problem: Problem, blocked: frozenset[int]) -> frozenset[int]:
        """The periods that the measure looks at or passes over, given a day's blocked ones."""
        return frozenset()

    def _marked_days(
        self, problem: Problem, blocked: frozenset[Slot]
    ) -> tuple[frozenset[int], ...]:
        return tuple(
            self.marked(problem, frozenset(period for on, period in blocked if on == day))
            for day in range(len(problem.grid.days))
        )

    def violations(self, schedule: Schedule) -> Iterator[Violation]:
        problem = schedule.problem
        marked_days = cache(lambda blocked: self._marked_days(problem, blocked))
        faults = cache(lambda busy, marked: list(self.faults(busy, marked)))
        for cohort in cohorts(problem, self):
            meetings = schedule.of(cohort.lectures)
            for day in sorted({meeting.span.day for meeting in meetings}):
                today = [meeting for meeting in meetings if meeting.span.day == day]
                marked = marked_days(cohort.blocked)[day]
                for weeks, held in schedule.by_weeks(today):
                    busy = frozenset(period for meeting in held for period in meeting.periods)
                    for amount, fault in faults(busy, marked) if busy else ():
                        when = f"on {problem.grid.days[day]}{schedule.in_weeks(weeks)}"
                        extent = amount * cohort.factor * schedule.share(weeks)
                        sentence = f"{cohort.has} {fault} {when}."
                        yield self.violation(sentence, held, extent, cohort.members)

    def terms(self, problem: Problem) -> Iterator[DayTerm]:
        marked_days = cache(lambda blocked: self._marked_days(problem, blocked))
        for cohort in cohorts(problem, self):
            marked = marked_days(cohort.blocked)
            yield DayTerm(
                cohort.lectures, self.measure, self.limit, marked, self.weight, cohort.factor
            )
