"""Solving some lectures around others that must stay as they are."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from solver.model import ParameterKind, Pin, Problem, Rule, Scope, Timetable
from solver.rules import check
from solver.rules.core.resolved_timetable import placement_error


def pin_kept(problem: Problem, timetable: Timetable, kept: Collection[str]) -> Problem:
    """Pin the `kept` lectures to their places, and leave out those of them that have none."""
    lectures = []
    for lecture in problem.lectures:
        place = timetable.get(lecture.code)
        if lecture.code not in kept:
            lectures.append(lecture)
        elif place and not placement_error(problem, lecture, place):
            pin = Pin(day=place.day, period=place.period, rooms=place.rooms, parity=place.parity)
            lectures.append(replace(lecture, pin=pin))
    bare = replace(problem, lectures=tuple(lectures), rules=())
    return replace(bare, rules=tuple(_rules_left(bare, problem.rules)))


def _rules_left(problem: Problem, rules: tuple[Rule, ...]) -> Iterator[Rule]:
    def narrowed(scope: Scope) -> Scope:
        lectures = tuple(code for code in scope.lectures if code in problem.by_code["lectures"])
        tags = tuple(tag for tag in scope.tags if tag in problem.roster.tagged)
        return replace(scope, lectures=lectures, tags=tags)

    for rule in rules:
        scope = narrowed(rule.scope)
        tags: dict[str, Any] = {
            name: narrowed(Scope(tags=getattr(rule, name))).tags
            for name, parameter in rule.parameters().items()
            if parameter.kind is ParameterKind.TAGS
        }
        # A scope that has lost all that it named would come to mean everything.
        if scope.names_lectures == rule.scope.names_lectures and all(tags.values()):
            yield replace(rule, scope=scope, exceptions=narrowed(rule.exceptions), **tags)


def restore_kept(
    problem: Problem, timetable: Timetable, kept: Collection[str], solved: Timetable
) -> Timetable:
    """Make sure that the `kept` lectures of `timetable` are in `solved`.

    The search leaves a pinned lecture out if it breaks a rule, or if that lets two others in.
    """
    dropped = {code for code in kept if code in timetable and code not in solved}
    if not dropped:
        return solved
    places = {**solved, **{code: timetable[code] for code in dropped}}
    for violation in check(problem, Timetable(places), only_required=True).violations:
        involved = set(violation.lectures)
        if not violation.rule.is_minimum and involved & dropped:
            for code in involved.difference(kept):
                places.pop(code, None)
    return Timetable(places)
