"""What a rule must declare, and what it reports."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from solver.model import InputError, Problem, Rule
from solver.model.attendance import Attendee
from solver.rules.core.cost_terms import CostTerm
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.core.scopes import describe_coverage


@dataclass(frozen=True, slots=True)
class Violation:
    """`extent` is what the rule counts, for all its people, in the average teaching week."""

    rule: "CheckedRule"
    sentence: str
    lectures: tuple[str, ...]
    extent: Fraction | int
    people: tuple[Attendee, ...] = ()

    @property
    def required(self) -> bool:
        return self.rule.required

    @property
    def cost(self) -> float:
        return float((self.rule.weight or 0) * self.extent)


class CheckedRule(Rule):
    """A rule with a plain check for people, and terms for the kernel. The two must agree."""

    # A minimum can stay broken in a result, because leaving lectures out is no way to meet it.
    is_minimum: ClassVar[bool] = False
    # It allows what is otherwise forbidden, and so matters even where its cost is ignored.
    permits: ClassVar[bool] = False
    # Two such rules could set two prices on one room, so a problem has at most one.
    only_once: ClassVar[bool] = False

    def phrase(self, problem: Problem) -> str:
        """The rule with its parameters, without whom it covers."""
        return self.title

    @abstractmethod
    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]: ...

    @abstractmethod
    def terms(self, problem: Problem) -> Iterator[CostTerm]: ...

    def sentence(self, problem: Problem) -> str:
        return f"{self.phrase(problem)}, for {describe_coverage(problem, self)}."

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if self.only_once and sum(rule.key == self.key for rule in problem.rules) > 1:
            raise InputError("It can be stated only once; widen that one's scope instead.")

    def violation(
        self,
        sentence: str,
        meetings: Iterable[PlacedLecture],
        extent: Fraction | int = 1,
        people: Iterable[Attendee] = (),
    ) -> Violation:
        lectures = tuple(meeting.lecture.code for meeting in meetings)
        return Violation(self, sentence, lectures, extent, tuple(people))


def at_most(value: int, most: int, asked: str, available: str) -> None:
    """Refuse a parameter that the grid has no room for."""
    if value > most:
        raise InputError(f"It asks for {value} {asked}, but there are only {most} {available}.")
