"""The common part of rules that judge two lectures."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations
from typing import ClassVar

from solver.model import InputError, Problem
from solver.model.attendance import Attendee
from solver.model.text import join_with_and
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm, PairTerm, Sets, Span
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.core.scopes import (
    AttendeeSet,
    attendee_sets,
    covered_lectures,
    named_or_by_course,
)


def wait_between(first: Span, second: Span) -> int:
    """The free periods between two lectures of one day; negative if they overlap."""
    return max(first.start - second.end, second.start - first.end)


class PairRule(CheckedRule):
    """Judges each pair within some sets of lectures: by default, those that somebody attends."""

    about_people = True
    weekly: ClassVar[bool] = True  # Whether only the weeks that both are held in count.

    @abstractmethod
    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]: ...

    @abstractmethod
    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        """The end of a sentence that begins "Algebra and Logic "."""

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        return attendee_sets(problem, self)

    def weighted_sets(self, problem: Problem) -> Sets:
        return [(one.lectures, one.multiplier) for one in self.sets(problem)]

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        judge = self.judge(schedule.problem)
        sharing = defaultdict(list)
        for cohort in self.sets(schedule.problem):
            for pair in combinations(schedule.of(cohort.lectures), 2):
                sharing[pair].append(cohort)
        for (first, second), among in sharing.items():
            if not (amount := judge(first, second)):
                continue
            weeks = first.weeks & second.weeks
            if self.weekly and not weeks:
                continue
            people: list[Attendee] = [member for cohort in among for member in cohort.members]
            extent = amount * sum(cohort.multiplier for cohort in among)
            fault = self.fault(schedule.problem, first, second)
            sentence = f"{schedule.name(first)} and {schedule.name(second)} {fault}"
            sentence += schedule.in_weeks(weeks) if self.weekly else ""
            sentence += (
                f", for {join_with_and((one.label for one in people), most=3)}." if people else "."
            )
            share = schedule.share(weeks) if self.weekly else 1
            yield self.violation(sentence, (first, second), extent * share, people)


class DistanceRule(PairRule):
    """A pair rule that looks only at how far apart in time two lectures are."""

    @abstractmethod
    def amount(self, problem: Problem, first: Span, second: Span) -> int: ...

    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]:
        return lambda first, second: self.amount(problem, first.span, second.span)

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        amount = partial(self.amount, problem)
        yield PairTerm(self.weighted_sets(problem), amount, self.weekly, self.weight)


class Relation(PairRule):
    """Judges the lectures that it names, or else those of each course, whoever attends them."""

    topic = "Lectures that belong together"
    about_people = False
    weekly = False

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        return named_or_by_course(problem, self)


class Positional(Relation):
    """Tells lectures apart by their order, so that look-alikes cannot trade places."""

    def singles_out(self, problem: Problem) -> Iterable[str]:
        return (problem.lectures[lecture].code for lecture in covered_lectures(problem, self))

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if not (self.scope.names_lectures or self.scope.names_people):
            raise InputError("It needs the courses, lectures or tags that belong together.")
