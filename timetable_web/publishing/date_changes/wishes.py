"""What a release's unavailabilities and rules say about one meeting's time and room."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from solver.model import Room, Unavailability
from solver.rules.core.cost_terms import RoomTerm, TimeTerm
from solver.rules.core.room_rule import RoomRule
from solver.rules.kinds.built_in import (
    LongPauses,
    PinnedRooms,
    ProgrammeStarts,
    ValidPlace,
    rules_in_force,
)
from solver.rules.kinds.times import HalfDay, PreferredTimes, WithinTimes
from timetable_web.publishing.occurrences import TeachingDay
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import Subject

# The rules that judge a lecture's place by itself. A pin fixes the usual week, not an exception.
PLACE_RULES = (
    *(ValidPlace, LongPauses, ProgrammeStarts),
    *(PreferredTimes, WithinTimes, HalfDay, RoomRule),
)


class Verdict(NamedTuple):
    """Whether nothing required stands in the way, and the weight of the wishes that do."""

    allowed: bool
    cost: int

    @classmethod
    def of(cls, weights: Iterable[int | None]) -> "Verdict":
        listed = list(weights)
        return cls(None not in listed, sum(filter(None, listed)))


def judge_availability(
    teaching: TeachingDay | None, periods: Sequence[int], owners: Iterable[Subject]
) -> Verdict:
    """Judge some periods by the owners' unavailabilities, which know only teaching days."""
    if teaching is None:
        return Verdict(True, 0)
    by_owner = _unavailabilities(teaching.release.dated_timetable)
    return Verdict.of(
        entry.weight
        for owner in owners
        for entry in by_owner.get(owner, ())
        for period in periods
        if (teaching.grid_day, period) in entry.slots
    )


def judge_time(teaching: TeachingDay, periods: Sequence[int], lecture: str) -> Verdict:
    return Verdict.of(
        term.weight
        for term in _terms(teaching.release.dated_timetable).get(lecture, ())
        if isinstance(term, TimeTerm)
        for period in periods[: 1 if term.start_only else None]
        if (teaching.grid_day, period) in term.slots
    )


def judge_room(dated_timetable: DatedTimetable, room: Room, lecture: str) -> Verdict:
    return Verdict.of(
        term.weight and term.weight * amount
        for term in _terms(dated_timetable).get(lecture, ())
        if isinstance(term, RoomTerm) and (amount := term.amount([room]))
    )


@lru_cache(maxsize=8)
def _unavailabilities(dated_timetable: DatedTimetable) -> dict[Subject, list[Unavailability]]:
    by_owner = defaultdict(list)
    for entry in dated_timetable.problem.unavailabilities:
        by_owner[Subject(f"{entry.owner}s", entry.code)].append(entry)
    return dict(by_owner)


@lru_cache(maxsize=8)
def _terms(dated_timetable: DatedTimetable) -> dict[str, list[TimeTerm | RoomTerm]]:
    """Map each lecture's code to the cost terms of its place."""
    problem, by_lecture = dated_timetable.problem, defaultdict(list)
    for rule in rules_in_force(problem):
        if isinstance(rule, PLACE_RULES) and not isinstance(rule, PinnedRooms):
            for term in rule.terms(problem):
                if isinstance(term, TimeTerm | RoomTerm):
                    for index in term.lectures:
                        by_lecture[problem.lectures[index].code].append(term)
    return dict(by_lecture)
