"""Rules about which lecture follows which."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product

from solver.model import Grid, ParameterKind, Problem, Role
from solver.model.parameter import choice, number, several
from solver.model.text import join_with_and, pluralise
from solver.rules.core.cost_terms import PairTerm, Span
from solver.rules.core.pair_rule import DistanceRule, OrderedRelationRule, wait_between
from solver.rules.core.resolved_timetable import PlacedLecture
from solver.rules.core.scopes import AttendeeSet, attendee_sets, covered_lectures, related_lectures
from solver.rules.kinds.spacing import TOPIC


@dataclass(frozen=True, kw_only=True)
class InOrder(OrderedRelationRule, DistanceRule):
    key = "in_order"
    title = "In order"
    counts = "each two that are not in the order in which they are named, or entered in a course"

    within: str = choice("The order holds within the", "week", "day")

    def phrase(self, problem: Problem) -> str:
        return "In this order" + (" when on one day" if self.within == "day" else "")

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        applies = self.within == "week" or first.day == second.day
        return applies and (first.day, first.end) > (second.day, second.start)

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are in the wrong order"


def _without_breaks(grid: Grid, span: Span) -> Span:
    skipped = grid.breaks_before(span.day, span.start)
    return Span(span.day, span.start - skipped, span.end - skipped)


@dataclass(frozen=True, kw_only=True)
class InOneBlock(OrderedRelationRule):
    key = "in_one_block"
    title = "In one block"
    counts = (
        "each two of the lectures named, or of a course's, that cannot be part of one block; "
        "a break may fall within it"
    )

    order: str = choice("Order", "any", "as named")

    def phrase(self, problem: Problem) -> str:
        return self.title + (", in this order" if self.order == "as named" else "")

    def _blocks(self, problem: Problem) -> Iterator[tuple[tuple[int, ...], int]]:
        for block in self.sets(problem):
            yield (
                block.lectures,
                sum(problem.lectures[lecture].length for lecture in block.lectures),
            )

    def _outside_block(self, length: int, first: Span, second: Span) -> int:
        if self.order == "any":
            first, second = sorted((first, second))
        fits = first.end <= second.start and second.end - first.start <= length
        return first.day != second.day or not fits

    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]:
        block_length = {
            lecture: total for lectures, total in self._blocks(problem) for lecture in lectures
        }
        without_breaks = partial(_without_breaks, problem.grid)
        return lambda first, second: self._outside_block(
            block_length[first.position], without_breaks(first.span), without_breaks(second.span)
        )

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are not in one block" + (", in that order" if self.order == "as named" else "")

    def terms(self, problem: Problem) -> Iterator[PairTerm]:
        for lectures, length in self._blocks(problem):
            amount = partial(self._outside_block, length)
            yield PairTerm([(lectures, 1)], amount, self.weekly, self.weight, over_breaks=True)


@dataclass(frozen=True, kw_only=True)
class EndsTheDay(DistanceRule):
    key = "ends_the_day"
    title = "Last in its students' day"
    topic = "Times"
    counts = "each lecture that any of its students have later that day"
    about_people = False

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        pairs = []
        for lecture in covered_lectures(problem, self):
            students = (
                person
                for person in problem.roster.attending[lecture]
                if person.role is Role.STUDENTS
            )
            others = set().union(*{student.lectures for student in students}) - {lecture}
            pairs += [related_lectures((lecture, other)) for other in sorted(others)]
        return pairs

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day == second.day and first.start < second.start

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"share students, whose day should end with {first.label}"


@dataclass(frozen=True, kw_only=True)
class WaitBeforeTagged(DistanceRule):
    key = "wait_before_tagged"
    title = "A wait before certain lectures"
    topic = TOPIC
    counts = "each lecture of a person that a tagged one follows too soon"

    periods: int = number("Shortest wait, in periods", 1, 1, 62)
    later_tags: tuple[str, ...] = several(ParameterKind.TAGS, "Before lectures tagged")

    def phrase(self, problem: Problem) -> str:
        tags = join_with_and((f'"{tag}"' for tag in self.later_tags), "or")
        return (
            f"A wait of at least {pluralise(self.periods, 'period')} before lectures tagged {tags}"
        )

    def sets(self, problem: Problem) -> list[AttendeeSet]:
        tagged = set().union(*(problem.roster.tagged[tag] for tag in self.later_tags))
        pair_sets = []
        for attendee_set in attendee_sets(problem, self):
            members_by_tagged = defaultdict(list)
            for member in attendee_set.members:
                members_by_tagged[frozenset(tagged.intersection(member.lectures))].append(member)
            for later, members in members_by_tagged.items():
                multiplier = attendee_set.multiplier // len(attendee_set.members) * len(members)
                pairs = product(attendee_set.lectures, sorted(later))
                pair_sets += [
                    AttendeeSet(members, (first, second), attendee_set.blocked, multiplier)
                    for first, second in pairs
                    if first != second
                ]
        return pair_sets

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        follows = first.day == second.day and first.end <= second.start
        return follows and wait_between(first, second) < self.periods

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave a wait of less than {pluralise(self.periods, 'period')}"
