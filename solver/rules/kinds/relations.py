"""Rules that tie chosen lectures to each other."""

from dataclasses import dataclass
from itertools import combinations, zip_longest

from solver.model import InputError, ParameterKind, Problem
from solver.model.parameter import number, several
from solver.model.text import join_with_and
from solver.rules.core.base import require_at_most
from solver.rules.core.cost_terms import Span
from solver.rules.core.pair_rule import (
    DistanceRule,
    OrderedRelationRule,
    RelationRule,
    wait_between,
)
from solver.rules.core.resolved_timetable import PlacedLecture
from solver.rules.core.scopes import (
    AttendeeSet,
    covered_lectures,
    lectures_by_course,
    related_lectures,
)


@dataclass(frozen=True, kw_only=True)
class DifferentDays(RelationRule, DistanceRule):
    key = "different_days"
    title = "Meetings on different days"
    counts = (
        "each two lectures of a course for the same students that are too few days apart, "
        "or each two of the lectures named"
    )
    weekly = True

    days: int = number("Fewest days apart (1: not on the same day)", 1, 1, 59)

    def phrase(self, problem: Problem) -> str:
        apart = "on different days" if self.days == 1 else f"at least {self.days} days apart"
        return f"Meetings {apart}"

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        if self.days > 1:
            require_at_most(self.days + 1, len(problem.grid.days), "days", "in the week")

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        if self.scope.lectures:
            return [related_lectures(covered_lectures(problem, self))]
        pairs = []
        for lectures in lectures_by_course(problem, self).values():
            students = {
                lecture: {
                    person
                    for person in problem.roster.attending[lecture]
                    if person.kind != "professors"
                }
                for lecture in lectures
            }
            pairs += [
                related_lectures((first, second))
                for first, second in combinations(lectures, 2)
                if students[first] == students[second]
                or not students[first].isdisjoint(students[second])
            ]
        return pairs

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return abs(first.day - second.day) < self.days

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        same_day = first.span.day == second.span.day
        return "are on the same day" if same_day else f"are fewer than {self.days} days apart"


@dataclass(frozen=True, kw_only=True)
class SameTime(OrderedRelationRule, DistanceRule):
    key = "same_time"
    title = "Held at the same time"
    counts = (
        "each two that start apart: the first lectures of several courses, their second ones and "
        "so on, or all the lectures named or of a single course"
    )

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        courses = lectures_by_course(problem, self)
        if self.scope.lectures or len(courses) == 1:
            return [related_lectures(covered_lectures(problem, self))]
        rows = zip_longest(*courses.values())
        return [
            related_lectures([lecture for lecture in row if lecture is not None]) for row in rows
        ]

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return (first.day, first.start) != (second.day, second.start)

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "do not start at the same time"


@dataclass(frozen=True, kw_only=True)
class BackToBack(OrderedRelationRule, DistanceRule):
    key = "back_to_back"
    title = "Back-to-back lectures"
    counts = (
        "each pair that is not adjacent, in either order; the lectures named, or those of each "
        "course, are paired off first with second, third with fourth"
    )

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        named = [covered_lectures(problem, self)]
        sequences = named if self.scope.lectures else lectures_by_course(problem, self).values()
        return [
            related_lectures(pair)
            for lectures in sequences
            for pair in zip(lectures[::2], lectures[1::2], strict=False)
        ]

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day != second.day or wait_between(first, second) != 0

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are not back to back"


@dataclass(frozen=True, kw_only=True)
class HeldBefore(RelationRule, DistanceRule):
    key = "held_before"
    title = "Held before other courses"
    counts = "each lecture or exam that does not end before one of those courses' begins"

    courses: tuple[str, ...] = several(ParameterKind.COURSES, "Courses that come later")

    def phrase(self, problem: Problem) -> str:
        return (
            f"Held before {join_with_and(problem.label('courses', code) for code in self.courses)}"
        )

    def validate(self, problem: Problem) -> None:
        super().validate(problem)
        for course in self.scope.courses:
            if course in self.courses:
                raise InputError(f"The course {course!r} cannot come before itself.")

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        of_course = problem.roster.of_course
        later = {lecture: None for code in self.courses for lecture in of_course.get(code, ())}
        earlier = [lecture for lecture in covered_lectures(problem, self) if lecture not in later]
        return [related_lectures((first, second)) for first in earlier for second in later]

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return (first.day, first.end) > (second.day, second.start)

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are in the wrong order"
