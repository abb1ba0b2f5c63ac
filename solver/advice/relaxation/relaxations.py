"""The requirements that could be given up, and the problem that is left without them."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import Enum, auto

from solver.model import Problem, Rule, Scope, Unavailability
from solver.rules import RoomCapacity, RoomFeatures, Violation
from solver.rules.core.scopes import covered_lectures
from solver.rules.kinds.built_in import PinnedRooms, PinnedTime, ProgrammeStarts, Unavailable

# An eased requirement becomes the only kind of wish, so that the search breaks few of them.
EASED_WEIGHT = 10


class Kind(Enum):
    RULE = auto()
    UNAVAILABILITY = auto()
    SEATS = auto()
    FEATURES = auto()
    PIN = auto()
    STARTS = auto()


_ROOM_NEEDS = {Kind.SEATS: RoomCapacity, Kind.FEATURES: RoomFeatures}


@dataclass(frozen=True, slots=True)
class Easing:
    """A stated rule, or what a record (its kind and code) implies."""

    kind: Kind
    record: tuple[str, str] = ("", "")
    rule: Rule | None = None

    @property
    def can_be_wished(self) -> bool:
        return self.kind not in (Kind.PIN, Kind.STARTS)

    def sentence(self, problem: Problem) -> str:
        if self.rule:
            return self.rule.sentence(problem)
        return {
            Kind.UNAVAILABILITY: "The unavailability of {}.",
            Kind.SEATS: "Enough seats for {}.",
            Kind.FEATURES: "The room features that {} needs.",
            Kind.PIN: "The pin on {}.",
            Kind.STARTS: "The starting times of {}.",
        }[self.kind].format(problem.label(*self.record))


def _of_entry(entry: Unavailability) -> Easing:
    return Easing(Kind.UNAVAILABILITY, (f"{entry.owner}s", entry.code))


def easings(problem: Problem) -> list[Easing]:
    found = [Easing(Kind.RULE, rule=rule) for rule in problem.rules if rule.required]
    found += [_of_entry(entry) for entry in problem.unavailabilities if entry.weight is None]
    found += [Easing(kind, ("courses", c.code)) for kind in _ROOM_NEEDS for c in problem.courses]
    found += [Easing(Kind.PIN, ("lectures", one.code)) for one in problem.lectures if one.pin]
    found += [Easing(Kind.STARTS, ("programmes", p.code)) for p in problem.programmes if p.starts]
    return list(dict.fromkeys(found))


def easing_for(problem: Problem, violation: Violation) -> Easing:
    """What would have to be given up to allow this violation."""
    rule = violation.rule
    if isinstance(rule, Unavailable):
        return _of_entry(rule.entry)
    if rule not in problem.rules:
        lecture = problem.by_code["lectures"][violation.lectures[0]]
        if isinstance(rule, PinnedTime | PinnedRooms):
            return Easing(Kind.PIN, ("lectures", lecture.code))
        if isinstance(rule, ProgrammeStarts):
            programme = problem.by_code["courses"][lecture.course].programme
            return Easing(Kind.STARTS, ("programmes", programme))
        for kind, need in _ROOM_NEEDS.items():
            if isinstance(rule, need):
                return Easing(kind, ("courses", lecture.course))
    return Easing(Kind.RULE, rule=rule)


def eased(problem: Problem, chosen: Collection[Easing]) -> Problem:
    def weight(old: int | None, easing: Easing) -> int | None:
        return 0 if old is not None else EASED_WEIGHT if easing in chosen else None

    rules = [
        replace(rule, weight=weight(rule.weight, Easing(Kind.RULE, rule=rule)))
        for rule in problem.rules
    ]
    for kind, need in _ROOM_NEEDS.items():
        stated = (rule for rule in problem.rules if isinstance(rule, need))
        covered = {lecture for rule in stated for lecture in covered_lectures(problem, rule)}
        if codes := tuple(
            lecture.code
            for position, lecture in enumerate(problem.lectures)
            if position not in covered and Easing(kind, ("courses", lecture.course)) in chosen
        ):
            rules.append(need(weight=EASED_WEIGHT, scope=Scope(lectures=codes)))
    return replace(
        problem,
        rules=tuple(rules),
        unavailabilities=tuple(
            replace(entry, weight=weight(entry.weight, _of_entry(entry)))
            for entry in problem.unavailabilities
        ),
        lectures=tuple(
            replace(one, pin=None) if Easing(Kind.PIN, ("lectures", one.code)) in chosen else one
            for one in problem.lectures
        ),
        programmes=tuple(
            replace(p, starts=()) if Easing(Kind.STARTS, ("programmes", p.code)) in chosen else p
            for p in problem.programmes
        ),
    )
