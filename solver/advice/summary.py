"""A timetable at a glance: what costs, who bears it, and when the rooms are full."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from solver.model import Problem, Slot, Timetable
from solver.model.attendance import Attendee
from solver.rules import Report, Violation
from solver.rules.core.resolved_timetable import ResolvedTimetable


@dataclass
class ViolationTotal:
    violations: list[Violation] = field(default_factory=list)
    cost: float = 0

    @property
    def broken(self) -> int:
        return sum(violation.required for violation in self.violations)


def worst_first(violations: Iterable[Violation]) -> list[Violation]:
    return sorted(violations, key=lambda one: (not one.required, -one.cost))


def _rank(tally: ViolationTotal) -> tuple[int, float]:
    return -tally.broken, -tally.cost


def by_rule(report: Report) -> list[tuple[str, ViolationTotal]]:
    """Violations under the title of their rule."""
    found: dict[str, ViolationTotal] = defaultdict(ViolationTotal)
    for violation in report.violations:
        tally = found[violation.rule.title]
        tally.violations.append(violation)
        tally.cost += violation.cost
    return sorted(found.items(), key=lambda pair: _rank(pair[1]))


def worst_off(report: Report) -> list[tuple[Attendee, ViolationTotal]]:
    """Those whom a violation names share its cost equally."""
    found: dict[Attendee, ViolationTotal] = defaultdict(ViolationTotal)
    for violation in report.violations:
        share = violation.cost / max(len(violation.people), 1)
        for attendee in violation.people:
            found[attendee].violations.append(violation)
            found[attendee].cost += share
    return sorted(found.items(), key=lambda pair: _rank(pair[1]))


def room_use(problem: Problem, timetable: Timetable) -> dict[str, Counter[Slot]]:
    """For each room and period, the number of weeks in which it is taken."""
    use: dict[str, Counter[Slot]] = {room.code: Counter() for room in problem.rooms}
    for room, meetings in ResolvedTimetable(problem, timetable).in_room.items():
        taken: dict[Slot, frozenset[int]] = defaultdict(frozenset)
        for meeting in meetings:
            for period in meeting.periods:
                taken[meeting.span.day, period] |= meeting.weeks
        use[room].update({slot: len(weeks) for slot, weeks in taken.items()})
    return use
