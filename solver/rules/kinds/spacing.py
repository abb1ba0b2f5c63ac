"""Rules about the time between two lectures of one person."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

from solver.model import ParameterKind, Problem
from solver.model.parameter import choice, number, several
from solver.model.text import join_with_and, pluralise
from solver.model.wording import worded
from solver.rules.catalogue import register
from solver.rules.core.cost_terms import Span
from solver.rules.core.pair_rule import DistanceRule, wait_between
from solver.rules.core.resolved_timetable import PlacedLecture
from solver.rules.core.scopes import AttendeeSet, attendee_sets

TOPIC = "Time between lectures"


@register
@dataclass(frozen=True, kw_only=True)
class ShortestWait(DistanceRule):
    key = "shortest_wait"
    title = "Shortest wait between lectures"
    topic = TOPIC
    counts = "each two lectures of a person that are too close"

    periods: int = number("Shortest wait, in periods", 1, 1, 62)

    def phrase(self, problem: Problem) -> str:
        return worded(f"A wait of at least {pluralise(self.periods, 'period')} between lectures")

    def amount(self, problem: Problem, first: Span, second: Span) -> int:
        return first.day == second.day and 0 <= wait_between(first, second) < self.periods

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave a wait of less than {pluralise(self.periods, 'period')}"


@register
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
            f"A wait of at least {pluralise(self.periods, 'period')} "
            f"before {worded('lectures')} tagged {tags}"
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


@register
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
        grid = problem.grid
        days = grid.days_spanned
        day_steps = (1, 1 - days) if self.after_last_day == "the first" and days > 1 else (1,)
        return any(
            grid.days_from(evening.day, morning.day) in day_steps
            and len(grid.periods) - evening.end + morning.start < self.periods
            for evening, morning in ((first, second), (second, first))
        )

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave fewer than {pluralise(self.periods, 'free period')} overnight"
