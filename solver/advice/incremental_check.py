"""Updates a report after a few moves, by checking only the lectures that the moves affect."""

from collections import Counter
from copy import copy
from functools import cached_property

from solver.advice.rule_index import RuleIndex
from solver.model import Problem, Timetable
from solver.model.attendance import Attendance, Attendee
from solver.rules import Report, Violation, check
from solver.rules.core.cost_terms import DayCountTerm, DayTerm, StabilityTerm, WeekTerm

MAX_MOVES = 10  # With more moves, two partial checks are no quicker than a full check.


def recheck(rule_index: RuleIndex, before: Timetable, report: Report, after: Timetable) -> Report:
    """Check `after`, given the `report` on `before`.

    The result equals that of `check`, apart from the order of the violations.
    """
    problem, roster = rule_index.problem, rule_index.problem.roster
    codes = [lecture.code for lecture in problem.lectures]
    moved = [index for index, code in enumerate(codes) if before.get(code) != after.get(code)]
    if len(moved) > MAX_MOVES:
        return check(problem, after)
    people = {attendee for lecture in moved for attendee in roster.attending[lecture]}
    affected = set(moved).union(*(attendee.lectures for attendee in people))
    rooms: set[str] = set()
    for lecture in moved:
        affected.update(*(lectures for _, lectures, _ in rule_index.pair_sets[lecture]))
        for term_type in (StabilityTerm, WeekTerm, DayTerm, DayCountTerm):
            affected.update(
                *(
                    rule_term.term.lectures
                    for rule_term in rule_index.rule_terms(term_type, lecture)
                )
            )
        places = (timetable.get(codes[lecture]) for timetable in (before, after))
        rooms.update(*(place.rooms for place in places if place))
    checked_codes = {codes[lecture] for lecture in affected}
    checked_codes.update(
        code for code, place in before.items() if not rooms.isdisjoint(place.rooms)
    )

    # Checking part of a timetable invents some violations and misses others. The errors are the
    # same before and after the moves, so the difference between the two checks is exact.
    narrowed = _restrict_to_people(problem, people)
    old, new = (
        check(narrowed, Timetable((code, places[code]) for code in checked_codes if code in places))
        for places in (before, after)
    )
    kept = _subtract(report.violations, _subtract(old.violations, new.violations))
    return Report(
        unplaced=tuple(code for code in codes if code not in after),
        violations=kept + _subtract(new.violations, old.violations),
    )


def _restrict_to_people(problem: Problem, people: set[Attendee]) -> Problem:
    """Copy the problem so that rules for everyone see only `people`. Class sizes do not change."""
    # Fill the caches first, so that the copy keeps values computed from all the attendees.
    for name, member in vars(Attendance).items():
        if isinstance(member, cached_property):
            getattr(problem.roster, name)
    narrowed, roster = copy(problem), copy(problem.roster)
    vars(roster)["attendees"] = tuple(
        attendee for attendee in roster.attendees if attendee in people
    )
    vars(narrowed)["roster"] = roster
    return narrowed


def _subtract(
    violations: tuple[Violation, ...], others: tuple[Violation, ...]
) -> tuple[Violation, ...]:
    """Subtract `others` from `violations`, counting duplicates."""
    sentences, unmatched = {other.sentence for other in others}, Counter(others)
    kept = []
    for violation in violations:
        if violation.sentence in sentences and unmatched[violation]:
            unmatched[violation] -= 1
        else:
            kept.append(violation)
    return tuple(kept)
