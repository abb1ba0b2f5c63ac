"""Rules about the number of days that a person or a course uses."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from solver.model import InputError, Problem
from solver.model.parameter import number
from solver.model.text import pluralise
from solver.rules.core.base import CheckedRule, Violation, at_most
from solver.rules.core.cost_terms import WeekTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.scopes import attendee_sets, by_course

TOPIC = "The shape of a week"


class _DaysLimit(CheckedRule):
    topic = TOPIC
    about_people = True

    @abstractmethod
    def judge(self, problem: Problem, days: int) -> tuple[int, str]:
        """By how much so many days miss the limit, and the limit in words."""

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for cohort in attendee_sets(schedule.problem, self):
            for weeks, held in schedule.by_weeks(schedule.of(cohort.lectures)):
                days = len({meeting.span.day for meeting in held})
                amount, limit = self.judge(schedule.problem, days)
                if amount:
                    fault = (
                        f"lectures on {pluralise(days, 'day')} ({limit}){schedule.in_weeks(weeks)}"
                    )
                    extent = amount * cohort.multiplier * schedule.share(weeks)
                    yield self.violation(f"{cohort.has} {fault}.", held, extent, cohort.members)

    def terms(self, problem: Problem) -> Iterator[WeekTerm]:
        amounts = tuple(self.judge(problem, days)[0] for days in range(len(problem.grid.days) + 1))
        for cohort in attendee_sets(problem, self):
            yield WeekTerm(cohort.lectures, amounts, True, self.weight, cohort.multiplier)


class _MostDays(_DaysLimit):
    @abstractmethod
    def most_days(self, problem: Problem) -> int: ...

    def judge(self, problem: Problem, days: int) -> tuple[int, str]:
        most = self.most_days(problem)
        return max(0, days - most), f"more than {most}"


@dataclass(frozen=True, kw_only=True)
class MostDaysAWeek(_MostDays):
    key = "most_days_a_week"
    title = "Most days a week"
    counts = "each day too many"

    days: int = number("Most days with lectures", 4, 1, 60)

    def phrase(self, problem: Problem) -> str:
        return f"Lectures on at most {pluralise(self.days, 'day')} a week"

    def most_days(self, problem: Problem) -> int:
        return self.days


@dataclass(frozen=True, kw_only=True)
class DaysOff(_MostDays):
    key = "days_off"
    title = "Days off"
    counts = "each day off too few"

    days: int = number("Free days among the teaching days", 1, 1, 59)

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.days, 'day')} off a week"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if self.most_days(problem) < 1:
            days = len(problem.grid.days)
            raise InputError(
                f"{pluralise(self.days, 'day')} off out of {days} leaves none to teach on."
            )

    def most_days(self, problem: Problem) -> int:
        return len(problem.grid.days) - self.days


@dataclass(frozen=True, kw_only=True)
class LeastDaysAWeek(_DaysLimit):
    key = "least_days_a_week"
    title = "Least days a week"
    counts = "each day too few"
    is_minimum = True

    days: int = number("Least days with lectures", 2, 1, 60)

    def phrase(self, problem: Problem) -> str:
        return f"Lectures on at least {pluralise(self.days, 'day')} a week"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        at_most(self.days, len(problem.grid.days), "days", "in the week")

    def judge(self, problem: Problem, days: int) -> tuple[int, str]:
        return max(0, self.days - days), f"fewer than {self.days}"


@dataclass(frozen=True, kw_only=True)
class CourseSpread(CheckedRule):
    key = "course_spread"
    title = "Fewest teaching days of a course"
    topic = TOPIC
    counts = "each day too few, for each course"
    is_minimum = True

    days: int = number("Fewest days that a course is spread over", 2, 1, 60)

    def phrase(self, problem: Problem) -> str:
        return f"A course is spread over at least {pluralise(self.days, 'day')}"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        # As a wish it merely costs something whatever is done, as in some published data.
        if self.required:
            at_most(self.days, len(problem.grid.days), "days", "in the week")

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for course, lectures in by_course(schedule.problem, self).items():
            meetings = schedule.of(lectures)
            days = len({meeting.span.day for meeting in meetings})
            if days < self.days:
                name = schedule.problem.label("courses", course)
                sentence = f"{name} is taught on {pluralise(days, 'day')} (fewer than {self.days})."
                yield self.violation(sentence, meetings, self.days - days)

    def terms(self, problem: Problem) -> Iterator[WeekTerm]:
        amounts = tuple(max(0, self.days - days) for days in range(len(problem.grid.days) + 1))
        for lectures in by_course(problem, self).values():
            yield WeekTerm(tuple(lectures), amounts, False, self.weight, 1)
