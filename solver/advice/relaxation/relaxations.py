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


class RelaxationKind(Enum):
    RULE = auto()
    UNAVAILABILITY = auto()
    SEATS = auto()
    FEATURES = auto()
    PIN = auto()
    STARTS = auto()


_ROOM_NEEDS = {RelaxationKind.SEATS: RoomCapacity, RelaxationKind.FEATURES: RoomFeatures}


@dataclass(frozen=True, slots=True)
class Relaxation:
    """A stated rule, or what a record (its kind and code) implies."""

    kind: RelaxationKind
    record: tuple[str, str] = ("", "")
    rule: Rule | None = None

    @property
    def can_be_wished(self) -> bool:
        return self.kind not in (RelaxationKind.PIN, RelaxationKind.STARTS)

    def sentence(self, problem: Problem) -> str:
        if self.rule:
            return self.rule.sentence(problem)
        return {
            RelaxationKind.UNAVAILABILITY: "The unavailability of {}.",
            RelaxationKind.SEATS: "Enough seats for {}.",
            RelaxationKind.FEATURES: "The room features that {} needs.",
            RelaxationKind.PIN: "The pin on {}.",
            RelaxationKind.STARTS: "The starting times of {}.",
        }[self.kind].format(problem.label(*self.record))


def _of_entry(entry: Unavailability) -> Relaxation:
    return Relaxation(RelaxationKind.UNAVAILABILITY, (f"{entry.owner}s", entry.code))


def possible_relaxations(problem: Problem) -> list[Relaxation]:
    found = [Relaxation(RelaxationKind.RULE, rule=rule) for rule in problem.rules if rule.required]
    found += [_of_entry(entry) for entry in problem.unavailabilities if entry.weight is None]
    found += [
        Relaxation(kind, ("courses", c.code)) for kind in _ROOM_NEEDS for c in problem.courses
    ]
    found += [
        Relaxation(RelaxationKind.PIN, ("lectures", one.code))
        for one in problem.lectures
        if one.pin
    ]
    found += [
        Relaxation(RelaxationKind.STARTS, ("programmes", p.code))
        for p in problem.programmes
        if p.starts
    ]
    return list(dict.fromkeys(found))


def relaxation_for(problem: Problem, violation: Violation) -> Relaxation:
    """What would have to be given up to allow this violation."""
    rule = violation.rule
    if isinstance(rule, Unavailable):
        return _of_entry(rule.entry)
    if rule not in problem.rules:
        lecture = problem.by_code["lectures"][violation.lectures[0]]
        if isinstance(rule, PinnedTime | PinnedRooms):
            return Relaxation(RelaxationKind.PIN, ("lectures", lecture.code))
        if isinstance(rule, ProgrammeStarts):
            programme = problem.by_code["courses"][lecture.course].programme
            return Relaxation(RelaxationKind.STARTS, ("programmes", programme))
        for kind, need in _ROOM_NEEDS.items():
            if isinstance(rule, need):
                return Relaxation(kind, ("courses", lecture.course))
    return Relaxation(RelaxationKind.RULE, rule=rule)


def relaxed_problem(problem: Problem, chosen: Collection[Relaxation]) -> Problem:
    def weight(old: int | None, easing: Relaxation) -> int | None:
        return 0 if old is not None else EASED_WEIGHT if easing in chosen else None

    rules = [
        replace(rule, weight=weight(rule.weight, Relaxation(RelaxationKind.RULE, rule=rule)))
        for rule in problem.rules
    ]
    for kind, need in _ROOM_NEEDS.items():
        stated = (rule for rule in problem.rules if isinstance(rule, need))
        covered = {lecture for rule in stated for lecture in covered_lectures(problem, rule)}
        if codes := tuple(
            lecture.code
            for position, lecture in enumerate(problem.lectures)
            if position not in covered and Relaxation(kind, ("courses", lecture.course)) in chosen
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
            replace(one, pin=None)
            if Relaxation(RelaxationKind.PIN, ("lectures", one.code)) in chosen
            else one
            for one in problem.lectures
        ),
        programmes=tuple(
            replace(p, starts=())
            if Relaxation(RelaxationKind.STARTS, ("programmes", p.code)) in chosen
            else p
            for p in problem.programmes
        ),
    )
