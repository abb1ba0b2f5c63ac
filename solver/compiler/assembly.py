"""Collects the cost terms of all rules, and compiles each type of term into its arrays."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import gcd
from typing import Any

import numpy as np

from solver.compiler.assignments import AssignmentCodec
from solver.compiler.clashes import compile_clashes
from solver.compiler.days import compile_days, compile_weeks
from solver.compiler.links import TimeLinks, compile_room_links
from solver.compiler.room_options import room_options
from solver.compiler.room_sequences import compile_building_changes, compile_stability
from solver.compiler.rooms import compile_rooms
from solver.compiler.times import compile_times
from solver.kernel.problem_arrays import HARD, ProblemArrays
from solver.kernel.state import Assignment, empty_assignment
from solver.model import Problem, Timetable
from solver.model.changes import interchangeable_lectures
from solver.rules.core import cost_terms
from solver.rules.kinds.built_in import rules_in_force

# The cost terms that this module compiles. Any other would silently cost nothing.
_KNOWN_TERMS = {
    cost_terms.TimeTerm,
    cost_terms.RoomTerm,
    cost_terms.RoomTimeTerm,
    cost_terms.SharingTerm,
    cost_terms.SplittingTerm,
    cost_terms.NoRoomTerm,
    cost_terms.DayTerm,
    cost_terms.DayCountTerm,
    cost_terms.WeekTerm,
    cost_terms.PairTerm,
    cost_terms.RoomPairTerm,
    cost_terms.TravelTerm,
    cost_terms.StabilityTerm,
    cost_terms.BuildingChangeTerm,
}


@dataclass(frozen=True)
class CompiledProblem:
    """A problem's arrays, with the means to translate timetables to and from assignments.

    `without_wishes` builds arrays that hold only the required rules between lectures.
    """

    arrays: ProblemArrays
    without_wishes: Callable[[], ProblemArrays]
    codec: AssignmentCodec
    has_wishes: bool
    previous: Assignment | None

    def assignment(self, timetable: Timetable) -> Assignment:
        return self.codec.fill(empty_assignment(self.arrays), timetable)

    def timetable(self, assignment: Assignment) -> Timetable:
        return self.codec.timetable(assignment)


def _terms_by_type(problem: Problem, hard_only: bool) -> dict[type, list[Any]]:
    terms = defaultdict(list)
    for rule in rules_in_force(problem):
        with_cost = rule.required or (rule.weight and not hard_only)
        if with_cost:
            for term in rule.terms(problem):
                terms[type(term)].append(term)
        elif rule.permits:
            for term in replace(rule, weight=0).terms(problem):
                terms[type(term)].append(term)
    if unknown := terms.keys() - _KNOWN_TERMS:
        raise TypeError(f"The compiler does not know the cost term {unknown.pop().__name__}.")
    return terms


def _between_lectures(problem: Problem, terms: dict[type, list[Any]], scale: int) -> dict[str, Any]:
    """Compile the costs that depend on more than one lecture."""
    time_links = TimeLinks(problem, terms[cost_terms.PairTerm])
    room_links = compile_room_links(
        problem, terms[cost_terms.TravelTerm] + terms[cost_terms.RoomPairTerm]
    )
    tight_links = time_links.tight_links()
    return {
        "day_rules": compile_days(problem, terms[cost_terms.DayTerm]),
        "week_rules": compile_weeks(
            problem, terms[cost_terms.WeekTerm], terms[cost_terms.DayCountTerm]
        ),
        "time_links": time_links.links(only_required=False),
        "required_links": time_links.links(only_required=True),
        "tight_links": tight_links,
        "has_tight_links": len(tight_links.multiplier) > 0,
        "room_links": room_links,
        "has_required_room_links": bool((room_links.multiplier >= HARD).any()),
        "stability": compile_stability(
            terms[cost_terms.StabilityTerm], len(problem.lectures), scale
        ),
        "travel": compile_building_changes(problem, terms[cost_terms.BuildingChangeTerm]),
    }


def _without_wishes(
    problem: Problem, terms: dict[type, list[Any]], arrays: ProblemArrays
) -> ProblemArrays:
    """Arrays with only the required rules. Each counts once, however many people it covers."""
    required = defaultdict(list)
    for term_type, same_type in terms.items():
        for term in same_type:
            if getattr(term, "weight", 0) is None:
                required[term_type].append(
                    replace(term, multiplier=1) if hasattr(term, "multiplier") else term
                )
    parts = _between_lectures(problem, required, arrays.scale)
    parts["time_links"].multiplier[:], parts["room_links"].multiplier[:] = 1, HARD
    return arrays.replaced(**parts)


def compile_problem(
    problem: Problem,
    *,
    previous: Timetable | None = None,
    initial: Timetable | None = None,
    hard_only: bool = False,
) -> CompiledProblem:
    """Compile a problem. Leaving a place of `previous` counts as a move.

    `initial` only adds its sets of rooms to the room options, so that it can be translated.
    """
    terms, lectures = _terms_by_type(problem, hard_only), len(problem.lectures)
    weeks = [len(week_class) for week_class in problem.roster.week_classes]
    week_share = np.array(weeks) // gcd(*weeks)
    scale = int(week_share.sum())

    splittable = sorted(
        {lecture for term in terms[cost_terms.SplittingTerm] for lecture in term.lectures}
    )
    options = room_options(problem, splittable, filter(None, (previous, initial)))
    room_terms = (
        terms[cost_terms.RoomTerm],
        terms[cost_terms.RoomTimeTerm],
        terms[cost_terms.SharingTerm],
    )
    rooms = compile_rooms(problem, options, *room_terms, terms[cost_terms.NoRoomTerm], scale)
    times = compile_times(problem, terms[cost_terms.TimeTerm], scale)
    codec = AssignmentCodec(problem, options, times, rooms)
    length = np.array([lecture.length for lecture in problem.lectures])
    classes, interchange_class = interchangeable_lectures(problem), np.zeros(lectures, np.int32)
    for number, members in enumerate(classes):
        interchange_class[members] = number
    arrays = ProblemArrays(
        lectures=lectures,
        days=len(problem.grid.days),
        periods=len(problem.grid.periods),
        week_classes=len(weeks),
        scale=scale,
        uniform=len(weeks) == 1 and bool((length == 1).all()),
        week_share=week_share,
        length=length,
        interchange_class=interchange_class,
        times=times,
        clashes=compile_clashes(problem),
        rooms=rooms,
        previous=codec.previous_arrays(previous or Timetable(), classes),
        **_between_lectures(problem, terms, scale),
    )
    has_wishes = any(
        getattr(term, "weight", None) for same_type in terms.values() for term in same_type
    )
    previous_assignment = codec.fill(empty_assignment(arrays), previous) if previous else None
    without_wishes = cache(partial(_without_wishes, problem, terms, arrays))
    return CompiledProblem(arrays, without_wishes, codec, has_wishes, previous_assignment)
