"""Rules about when a single lecture is held."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import ClassVar

from solver.model import InputError, ParameterKind, Problem, Slot
from solver.model.grid import format_time
from solver.model.parameter import choice, number, several
from solver.model.text import consecutive_ranges, join_with_and, pluralise
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import TimeTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.scopes import covered_lectures, requester_seniority

NOON = 12 * 60


def all_slots(problem: Problem) -> frozenset[Slot]:
    return frozenset(product(range(len(problem.grid.days)), range(len(problem.grid.periods))))


class _TimeRule(CheckedRule):
    topic = "Times"
    counts = "each period that a lecture spends outside them"
    start_only: ClassVar[bool] = False

    @abstractmethod
    def allows(self, problem: Problem, day: int, period: int) -> bool: ...

    @abstractmethod
    def fault(self) -> str: ...

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        problem = schedule.problem
        for placed in schedule.placed_among(covered_lectures(problem, self)):
            day, periods = placed.span.day, placed.periods[: 1 if self.start_only else None]
            if outside := sum(not self.allows(problem, day, period) for period in periods):
                extent = outside * requester_seniority(problem, self, placed.position)
                yield self.violation(
                    f"{schedule.describe(placed)} {self.fault()}.", [placed], extent
                )

    def terms(self, problem: Problem) -> Iterator[TimeTerm]:
        outside = frozenset(slot for slot in all_slots(problem) if not self.allows(problem, *slot))
        by_seniority = defaultdict(list)
        for lecture in covered_lectures(problem, self):
            by_seniority[requester_seniority(problem, self, lecture)].append(lecture)
        for seniority, lectures in by_seniority.items():
            yield TimeTerm(
                lectures, outside, self.weight and self.weight * seniority, self.start_only
            )


@dataclass(frozen=True, kw_only=True)
class PreferredTimes(_TimeRule):
    key = "preferred_times"
    title = "Preferred times"

    days: tuple[int, ...] = several(ParameterKind.DAYS, "Days (none: any)", least=0)
    periods: tuple[int, ...] = several(ParameterKind.PERIODS, "Periods (none: any)", least=0)

    def phrase(self, problem: Problem) -> str:
        grid = problem.grid
        days = join_with_and((grid.days[day] for day in sorted(self.days)), "or", most=7)
        times = [
            f"from {format_time(grid.periods[run[0]].start)} "
            f"to {format_time(grid.periods[run[-1]].end)}"
            for run in consecutive_ranges(set(self.periods))
        ]
        return " ".join(filter(None, ["Held", days and f"on {days}", join_with_and(times, "or")]))

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if not self.days and not self.periods:
            raise InputError("It needs at least one day or period.")

    def allows(self, problem: Problem, day: int, period: int) -> bool:
        return day in (self.days or [day]) and period in (self.periods or [period])

    def fault(self) -> str:
        return "is outside its preferred times"


@dataclass(frozen=True, kw_only=True)
class WithinTimes(_TimeRule):
    key = "within_times"
    title = "Held within chosen times"

    times: tuple[Slot, ...] = several(ParameterKind.TIMES, "Times")

    @cached_property
    def _chosen(self) -> frozenset[Slot]:
        return frozenset(self.times)

    def phrase(self, problem: Problem) -> str:
        return f"Held within {join_with_and(problem.grid.stretches(self.times), 'or')}"

    def allows(self, problem: Problem, day: int, period: int) -> bool:
        return (day, period) in self._chosen

    def fault(self) -> str:
        return "is outside its chosen times"


@dataclass(frozen=True, kw_only=True)
class StartingTimes(WithinTimes):
    key = "starting_times"
    title = "Starts at chosen times"
    counts = "each lecture that starts at another"
    start_only = True

    def phrase(self, problem: Problem) -> str:
        times = (problem.grid.when(*slot) for slot in sorted(self._chosen))
        return f"Starts on {join_with_and(times, 'or')}"

    def fault(self) -> str:
        return "does not start at one of its chosen times"


@dataclass(frozen=True, kw_only=True)
class HalfDay(_TimeRule):
    key = "half_day"
    title = "Mornings or afternoons"
    counts = "each period in the other half; a morning period is one that starts before 12:00"

    half: str = choice("Half of the day", "morning", "afternoon")

    def phrase(self, problem: Problem) -> str:
        return f"Held in the {self.half}"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if not any(self.allows(problem, 0, period) for period in range(len(problem.grid.periods))):
            raise InputError(f"No period starts in the {self.half}.")

    def allows(self, problem: Problem, day: int, period: int) -> bool:
        return (problem.grid.periods[period].start < NOON) == (self.half == "morning")

    def fault(self) -> str:
        return f"is not in the {self.half}"


@dataclass(frozen=True, kw_only=True)
class SmallestClass(CheckedRule):
    key = "smallest_class"
    title = "Smallest class"
    topic = "Classes"
    counts = "each lecture held for fewer; with weight 0 it is only a warning"

    students: int = number("Fewest students", 15, 1, 100_000)

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.students, 'student')} in a class"

    def _too_small(self, problem: Problem) -> list[int]:
        sizes = problem.roster.sizes
        return [
            lecture for lecture in covered_lectures(problem, self) if sizes[lecture] < self.students
        ]

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_among(self._too_small(schedule.problem)):
            size = pluralise(schedule.problem.roster.sizes[placed.position], "student")
            sentence = f"{schedule.describe(placed)} has only {size} (fewer than {self.students})."
            yield self.violation(sentence, [placed])

    def terms(self, problem: Problem) -> Iterator[TimeTerm]:
        yield TimeTerm(self._too_small(problem), all_slots(problem), self.weight, start_only=True)
