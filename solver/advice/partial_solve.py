"""Supports solving some lectures while the others are kept where they are."""

from collections.abc import Collection
from dataclasses import replace

from solver.model import Pin, Problem, Timetable
from solver.rules import check
from solver.rules.core.resolved_timetable import placement_error
from solver.rules.pairing import remaining_rules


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
    return replace(without_rules, rules=tuple(remaining_rules(problem, without_rules)))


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
