"""Supports solving some lectures while the others are kept where they are."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from solver.model import ParameterKind, Pin, Problem, Rule, Scope, Timetable
from solver.rules import check
from solver.rules.core.resolved_timetable import placement_error


def pin_kept(problem: Problem, timetable: Timetable, kept: Collection[str]) -> Problem:
    """Pin the `kept` lectures to their places. A kept lecture with no valid place is left out."""
    lectures = []
    for lecture in problem.lectures:
        place = timetable.get(lecture.code)
        if lecture.code not in kept:
            lectures.append(lecture)
        elif place and not placement_error(problem, lecture, place):
            pin = Pin(day=place.day, period=place.period, rooms=place.rooms, parity=place.parity)
            lectures.append(replace(lecture, pin=pin))
    without_rules = replace(problem, lectures=tuple(lectures), rules=())
    return replace(without_rules, rules=tuple(_remaining_rules(without_rules, problem.rules)))


def _remaining_rules(problem: Problem, rules: tuple[Rule, ...]) -> Iterator[Rule]:
    """Yield the rules without their references to lectures and tags that the problem lacks."""

    def narrow(scope: Scope) -> Scope:
        lectures = tuple(code for code in scope.lectures if code in problem.by_code["lectures"])
        tags = tuple(tag for tag in scope.tags if tag in problem.roster.tagged)
        return replace(scope, lectures=lectures, tags=tags)

    for rule in rules:
        scope = narrow(rule.scope)
        tags: dict[str, Any] = {
            name: narrow(Scope(tags=getattr(rule, name))).tags
            for name, parameter in rule.parameters().items()
            if parameter.kind is ParameterKind.TAGS
        }
        # Drop a rule whose scope has become empty, since an empty scope covers every lecture.
        if scope.names_lectures == rule.scope.names_lectures and all(tags.values()):
            yield replace(rule, scope=scope, exceptions=narrow(rule.exceptions), **tags)


def restore_kept(
    problem: Problem, timetable: Timetable, kept: Collection[str], solved: Timetable
) -> Timetable:
    """Put the `kept` lectures that are missing from `solved` back in their places in `timetable`.

    The search leaves a pinned lecture out if it breaks a rule, or if that lets two others in.
    Lectures that are not kept are unplaced if they conflict with a restored lecture.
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
