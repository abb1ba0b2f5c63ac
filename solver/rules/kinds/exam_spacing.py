"""Rules about the time between two exams of one person."""

from dataclasses import dataclass

from solver.model import Problem
from solver.model.parameter import number
from solver.model.text import pluralise
from solver.rules.catalogue import register
from solver.rules.core.cost_terms import Span
from solver.rules.core.pair_rule import DistanceRule, wait_between
from solver.rules.core.resolved_timetable import PlacedLecture


@register
@dataclass(frozen=True, kw_only=True)
class OneExamADay(DistanceRule):
    key = "one_exam_a_day"
    title = "At most one exam a day"
    topic = "Exams"
    counts = "each two exams of a person on one day"

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day == second.day

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are on the same day"


@register
@dataclass(frozen=True, kw_only=True)
class NotBackToBack(DistanceRule):
    key = "not_back_to_back"
    title = "No exams back to back"
    topic = "Exams"
    counts = "each two exams of a person with no period between them"

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day == second.day and wait_between(first, second) == 0

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are back to back"


@register
@dataclass(frozen=True, kw_only=True)
class ExamSpacing(DistanceRule):
    key = "exam_spacing"
    title = "Spacing between exams"
    topic = "Exams"
    counts = "two exams of a person at the greatest distance, doubling with each period closer"

    periods: int = number("Greatest distance that still matters, in periods", 5, 1, 10)

    def phrase(self, problem: Problem) -> str:
        return f"Exams more than {pluralise(self.periods, 'period')} apart"

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        distance = self._distance(problem, first, second)
        return 2 ** (self.periods - distance) if 1 <= distance <= self.periods else 0

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"are {pluralise(self._distance(problem, first.span, second.span), 'period')} apart"

    @staticmethod
    def _distance(problem: Problem, first: Span, second: Span) -> int:
        """Count the distance in periods, where a day's last period adjoins the next day's first.

        A day that lies between two days of the grid has as many periods as they have.
        """
        shift = problem.grid.days_from(first.day, second.day) * len(problem.grid.periods)
        return wait_between(first, Span(first.day, second.start + shift, second.end + shift)) + 1
