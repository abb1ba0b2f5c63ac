"""Rules about going from one lecture's room to the next one's."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from solver.model import Problem
from solver.model.parameter import choice, number
from solver.model.text import pluralise
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import BuildingChangeTerm, RoomPairTerm, TravelTerm
from solver.rules.core.day_rule import by_day
from solver.rules.core.measures import RoomTest
from solver.rules.core.pair_rule import PairRule, Relation, wait_between
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.core.scopes import attendee_sets

TOPIC = "Moving about"


@dataclass(frozen=True, kw_only=True)
class SameRoomInARow(Relation):
    key = "same_room_in_a_row"
    title = "The same room when back to back"
    topic = TOPIC
    counts = "each two adjacent lectures, of those named or of a course, in different rooms"
    weekly = True

    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]:
        def apart(first: PlacedLecture, second: PlacedLecture) -> int:
            a, b = first.span, second.span
            adjacent = a.day == b.day and wait_between(a, b) == 0
            return adjacent and len({first.rooms, second.rooms} - {()}) == 2

        return apart

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return "are back to back in different rooms"

    def terms(self, problem: Problem) -> Iterator[RoomPairTerm]:
        yield RoomPairTerm(self.weighted_sets(problem), RoomTest.IN_A_ROW_APART, 0, self.weight)


@dataclass(frozen=True, kw_only=True)
class WaitToChangeBuilding(PairRule):
    key = "wait_to_change_building"
    title = "Periods to change buildings"
    topic = TOPIC
    counts = "each two lectures of a person in different buildings with too few periods between"

    periods: int = number("Fewest periods between two buildings", 1, 1, 64)

    def phrase(self, problem: Problem) -> str:
        return f"At least {pluralise(self.periods, 'period')} to change buildings"

    def judge(self, problem: Problem) -> Callable[[PlacedLecture, PlacedLecture], int]:
        def too_soon(first: PlacedLecture, second: PlacedLecture) -> int:
            a, b = first.span, second.span
            close = a.day == b.day and 0 <= wait_between(a, b) < self.periods
            return close and len({first.building, second.building} - {None}) == 2

        return too_soon

    def fault(self, problem: Problem, first: PlacedLecture, second: PlacedLecture) -> str:
        return f"leave less than {pluralise(self.periods, 'period')} to change buildings"

    def terms(self, problem: Problem) -> Iterator[TravelTerm]:
        sets = self.weighted_sets(problem)
        yield TravelTerm(sets, RoomTest.TOO_FEW_PERIODS, self.periods, self.weight)


def building_changes(day: list[PlacedLecture]) -> int:
    """Of lectures that start together, the one that was entered last counts."""
    entered = sorted(day, key=lambda meeting: meeting.position)
    stops = {one.span.start: one.building for one in entered if one.building is not None}
    return sum(stops[a] != stops[b] for a, b in pairwise(sorted(stops)))


@dataclass(frozen=True, kw_only=True)
class MostBuildingChanges(CheckedRule):
    key = "most_building_changes"
    title = "Most changes of building"
    topic = TOPIC
    counts = "each change too many, from one lecture of a day to the next"
    about_people = True

    changes: int = number("Most changes", 1, 0, 1_000)
    within: str = choice("In one", "day", "week")

    def phrase(self, problem: Problem) -> str:
        return f"At most {pluralise(self.changes, 'change')} of building a {self.within}"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for cohort in attendee_sets(schedule.problem, self):
            meetings = schedule.of(cohort.lectures)
            stretches = [("", meetings)]
            if self.within == "day":
                days = schedule.problem.grid.days
                stretches = [(f" on {days[day]}", some) for day, some in by_day(meetings).items()]
            for when, some in stretches:
                for weeks, held in schedule.by_weeks(some):
                    made = sum(map(building_changes, by_day(held).values()))
                    if made > self.changes:
                        fault = (
                            f"{pluralise(made, 'change')} of building (more than {self.changes})"
                        )
                        sentence = f"{cohort.has} {fault}{when}{schedule.in_weeks(weeks)}."
                        extent = (made - self.changes) * cohort.multiplier * schedule.share(weeks)
                        yield self.violation(sentence, held, extent, cohort.members)

    def terms(self, problem: Problem) -> Iterator[BuildingChangeTerm]:
        daily = self.within == "day"
        for cohort in attendee_sets(problem, self):
            yield BuildingChangeTerm(
                cohort.lectures, self.changes, daily, self.weight, cohort.multiplier
            )
