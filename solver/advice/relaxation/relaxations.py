"""The requirements that can be relaxed, and how relaxing them changes a problem."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from enum import Enum, auto

from solver.model import Problem, Rule, Scope, Unavailability
from solver.rules import RoomCapacity, RoomFeatures, Violation
from solver.rules.core.scopes import covered_lectures
from solver.rules.kinds.built_in import PinnedRooms, PinnedTime, ProgrammeStarts, Unavailable

# Relaxed requirements become wishes of this weight. All other wishes get a weight of 0, so the
# search works only on breaking few requirements.
RELAXED_WEIGHT = 10


class RelaxationKind(Enum):
    RULE = auto()
    UNAVAILABILITY = auto()
    SEATS = auto()
    FEATURES = auto()
    PIN = auto()
    STARTS = auto()


_ROOM_RULES = {RelaxationKind.SEATS: RoomCapacity, RelaxationKind.FEATURES: RoomFeatures}


@dataclass(frozen=True, slots=True)
class Relaxation:
    """A requirement that could be given up.

    The requirement is a stated `rule`, or is implied by a `record`, given by its kind and code.
    """

    kind: RelaxationKind
    record: tuple[str, str] = ("", "")
    rule: Rule | None = None
    busy_with: str = ""  # As in Unavailability.

    @property
    def can_become_wish(self) -> bool:
        return self.kind not in (RelaxationKind.PIN, RelaxationKind.STARTS)

    def sentence(self, problem: Problem) -> str:
        if self.rule:
            return self.rule.sentence(problem)
        if self.busy_with:
            return f"Keeping {problem.label(*self.record)} clear of {self.busy_with}."
        return {
            RelaxationKind.UNAVAILABILITY: "The unavailability of {}.",
            RelaxationKind.SEATS: "Enough seats for {}.",
            RelaxationKind.FEATURES: "The room features that {} needs.",
            RelaxationKind.PIN: "The pin on {}.",
            RelaxationKind.STARTS: "The starting times of {}.",
        }[self.kind].format(problem.label(*self.record))


def _unavailability_relaxation(entry: Unavailability) -> Relaxation:
    record = (f"{entry.owner}s", entry.code)
    return Relaxation(RelaxationKind.UNAVAILABILITY, record, busy_with=entry.busy_with)


def possible_relaxations(problem: Problem) -> list[Relaxation]:
    relaxations = [
        Relaxation(RelaxationKind.RULE, rule=rule) for rule in problem.rules if rule.required
    ]
    relaxations += [
        _unavailability_relaxation(entry)
        for entry in problem.unavailabilities
        if entry.weight is None
    ]
    relaxations += [
        Relaxation(kind, ("courses", course.code))
        for kind in _ROOM_RULES
        for course in problem.courses
    ]
    relaxations += [
        Relaxation(RelaxationKind.PIN, ("lectures", lecture.code))
        for lecture in problem.lectures
        if lecture.pin
    ]
    relaxations += [
        Relaxation(RelaxationKind.STARTS, ("programmes", programme.code))
        for programme in problem.programmes
        if programme.starts
    ]
    return list(dict.fromkeys(relaxations))


def relaxation_for(problem: Problem, violation: Violation) -> Relaxation:
    """The requirement that would have to be relaxed to allow this violation."""
    rule = violation.rule
    if isinstance(rule, Unavailable):
        return _unavailability_relaxation(rule.entry)
    if rule not in problem.rules:
        lecture = problem.by_code["lectures"][violation.lectures[0]]
        if isinstance(rule, PinnedTime | PinnedRooms):
            return Relaxation(RelaxationKind.PIN, ("lectures", lecture.code))
        if isinstance(rule, ProgrammeStarts):
            programme = problem.by_code["courses"][lecture.course].programme
            return Relaxation(RelaxationKind.STARTS, ("programmes", programme))
        for kind, rule_class in _ROOM_RULES.items():
            if isinstance(rule, rule_class):
                return Relaxation(kind, ("courses", lecture.course))
    return Relaxation(RelaxationKind.RULE, rule=rule)


def relaxed_problem(problem: Problem, chosen: Collection[Relaxation]) -> Problem:
    """Turn the `chosen` requirements into wishes, or remove those that cannot be wishes."""

    def weight(old_weight: int | None, relaxation: Relaxation) -> int | None:
        return 0 if old_weight is not None else RELAXED_WEIGHT if relaxation in chosen else None

    rules = [
        replace(rule, weight=weight(rule.weight, Relaxation(RelaxationKind.RULE, rule=rule)))
        for rule in problem.rules
    ]
    for kind, rule_class in _ROOM_RULES.items():
        stated = (rule for rule in problem.rules if isinstance(rule, rule_class))
        covered = {lecture for rule in stated for lecture in covered_lectures(problem, rule)}
        if codes := tuple(
            lecture.code
            for index, lecture in enumerate(problem.lectures)
            if index not in covered and Relaxation(kind, ("courses", lecture.course)) in chosen
        ):
            rules.append(rule_class(weight=RELAXED_WEIGHT, scope=Scope(lectures=codes)))
    return replace(
        problem,
        rules=tuple(rules),
        unavailabilities=tuple(
            replace(entry, weight=weight(entry.weight, _unavailability_relaxation(entry)))
            for entry in problem.unavailabilities
        ),
        lectures=tuple(
            replace(lecture, pin=None)
            if Relaxation(RelaxationKind.PIN, ("lectures", lecture.code)) in chosen
            else lecture
            for lecture in problem.lectures
        ),
        programmes=tuple(
            replace(programme, starts=())
            if Relaxation(RelaxationKind.STARTS, ("programmes", programme.code)) in chosen
            else programme
            for programme in problem.programmes
        ),
    )
