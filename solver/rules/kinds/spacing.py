"""Rules about the time between two lectures or exams of one person."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from solver.model import Problem
from solver.model.grid import MINUTES_A_DAY
from solver.model.parameter import choice, number
from solver.model.text import pluralise
from solver.rules.core.cost_terms import Span, TravelTerm
from solver.rules.core.measures import RoomTest
from solver.rules.core.pair_rule import DistanceRule, PairRule, wait_between
from solver.rules.core.resolved_timetable import PlacedLecture

TOPIC = "Time between lectures"


@dataclass(frozen=True, kw_only=True)
class ShortestWait(DistanceRule):
    key = "shortest_wait"
    title = "Shortest wait between lectures"
    topic = TOPIC
    counts = "each two lectures of a person that are too close"

    periods: int = number("Shortest wait, in periods", 1, 1, 62)

    def phrase(self, problem: Problem) -> str:
        return f"A wait of at least {pluralise(self.periods, 'period')} between lectures"

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day == second.day and 0 <= wait_between(first, second) < self.periods

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave a wait of less than {pluralise(self.periods, 'period')}"


@dataclass(frozen=True, kw_only=True)
class RestOvernight(DistanceRule):
    key = "rest_overnight"
    title = "Rest overnight"
    topic = TOPIC
    counts = "each two lectures of a person on successive days with too few periods between them"

    periods: int = number("Fewest free periods, evening and morning together", 2, 1, 128)
    after_last_day: str = choice("After the last day comes", "a weekend", "the first")

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.periods, 'free period')} between one day and the next"

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        days = len(problem.grid.days)
        day_steps = (1, 1 - days) if self.after_last_day == "the first" and days > 1 else (1,)
        return any(
            morning.day - evening.day in day_steps
            and len(problem.grid.periods) - evening.end + morning.start < self.periods
            for evening, morning in ((first, second), (second, first))
        )

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave fewer than {pluralise(self.periods, 'free period')} overnight"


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
        """Count the distance in periods, where a day's last period adjoins the next day's first."""
        shift = (second.day - first.day) * len(problem.grid.periods)
        return wait_between(first, Span(first.day, second.start + shift, second.end + shift)) + 1


@dataclass(frozen=True, kw_only=True)
class TravelTime(PairRule):
    key = "travel_time"
    title = "Time to travel between buildings"
    topic = "Moving about"
    counts = "each two lectures of a person with too few minutes between them to change buildings"

    minutes: int = number("Minutes between buildings with no time entered", 0, 0, MINUTES_A_DAY)

    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]:
        travel_minutes = {
            frozenset((route.origin, route.destination)): route.minutes for route in problem.routes
        }
        periods = problem.grid.periods

        def too_far(first: PlacedLecture, second: PlacedLecture) -> int:
            earlier, later = sorted((first.span, second.span))
            buildings = frozenset((first.building, second.building)) - {None}
            if earlier.day != later.day or later.start < earlier.end or len(buildings) < 2:
                return 0
            available = periods[later.start].start - periods[earlier.end - 1].end
            return available < travel_minutes.get(buildings, self.minutes)  # type: ignore[arg-type]

        return too_far

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        buildings = (
            problem.label("buildings", placed.building or "") for placed in (first, second)
        )
        return f"leave too little time to travel between {' and '.join(buildings)}"

    def terms(self, problem: Problem) -> Iterator[TravelTerm]:
        sets = self.weighted_sets(problem)
        yield TravelTerm(sets, RoomTest.TOO_FEW_MINUTES, self.minutes, self.weight)
