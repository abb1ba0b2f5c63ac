"""Brings a report up to date after a few moves, by checking only what lies around them."""

from collections import Counter
from copy import copy
from functools import cached_property

from solver.advice.rule_index import RuleIndex
from solver.model import Problem, Timetable
from solver.model.attendance import Attendance, Attendee
from solver.rules import Report, Violation, check
from solver.rules.core.cost_terms import DayCountTerm, DayTerm, StabilityTerm, WeekTerm

MOST_MOVES = 10  # Beyond this the two partial checks are no quicker than a whole one.


def recheck(rulebook: RuleIndex, before: Timetable, report: Report, after: Timetable) -> Report:
    """What `check` would say of `after`, given its `report` on `before`; only the order differs."""
    problem, roster = rulebook.problem, rulebook.problem.roster
    codes = [lecture.code for lecture in problem.lectures]
    moved = [n for n, code in enumerate(codes) if before.get(code) != after.get(code)]
    if len(moved) > MOST_MOVES:
        return check(problem, after)
    people = {attendee for lecture in moved for attendee in roster.attending[lecture]}
    near = set(moved).union(*(attendee.lectures for attendee in people))
    rooms: set[str] = set()
    for lecture in moved:
        near.update(*(lectures for _, lectures, _ in rulebook.companies[lecture]))
        for shape in (StabilityTerm, WeekTerm, DayTerm, DayCountTerm):
            near.update(*(clause.term.lectures for clause in rulebook.clauses(shape, lecture)))
        places = (timetable.get(codes[lecture]) for timetable in (before, after))
        rooms.update(*(place.rooms for place in places if place))
    shown = {codes[lecture] for lecture in near}
    shown.update(code for code, place in before.items() if not rooms.isdisjoint(place.rooms))

    # The cut invents violations and loses others, but the same ones before and after.
    narrowed = _only_for(problem, people)
    old, new = (
        check(narrowed, Timetable((code, places[code]) for code in shown if code in places))
        for places in (before, after)
    )
    kept = _without(report.violations, _without(old.violations, new.violations))
    return Report(
        unplaced=tuple(code for code in codes if code not in after),
        violations=kept + _without(new.violations, old.violations),
    )


def _only_for(problem: Problem, people: set[Attendee]) -> Problem:
    """The same problem, class sizes and all, except that rules for everyone see only `people`."""
    for name, member in vars(Attendance).items():
        if isinstance(member, cached_property):
            getattr(problem.roster, name)
    narrowed, roster = copy(problem), copy(problem.roster)
    vars(roster)["attendees"] = tuple(one for one in roster.attendees if one in people)
    vars(narrowed)["roster"] = roster
    return narrowed


def _without(found: tuple[Violation, ...], others: tuple[Violation, ...]) -> tuple[Violation, ...]:
    sentences, unmatched = {one.sentence for one in others}, Counter(others)
    kept = []
    for violation in found:
        if violation.sentence in sentences and unmatched[violation]:
            unmatched[violation] -= 1
        else:
            kept.append(violation)
    return tuple(kept)
