"""Collects every rule's terms by shape, and hands each shape to its part of the compiler."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import gcd
from typing import Any

import numpy as np

from solver.compiler.assignments import Translator
from solver.compiler.clashes import compile_clashes
from solver.compiler.days import compile_days, compile_weeks
from solver.compiler.links import TimeLinks, compile_room_links
from solver.compiler.room_options import room_options
from solver.compiler.room_sequences import compile_journeys, compile_stability
from solver.compiler.rooms import compile_rooms
from solver.compiler.times import compile_times
from solver.kernel.problem_arrays import HARD, Plan
from solver.kernel.state import Places, empty_places
from solver.model import Problem, Timetable
from solver.model.changes import interchangeable_lectures
from solver.rules.core import cost_terms
from solver.rules.kinds.built_in import rules_in_force


@dataclass(frozen=True)
class Compiled:
    """`without_wishes` gives the plan with only the required rules between lectures."""

    plan: Plan
    without_wishes: Callable[[], Plan]
    translator: Translator
    has_wishes: bool
    previous: Places | None

    def places(self, timetable: Timetable) -> Places:
        return self.translator.fill(empty_places(self.plan), timetable)

    def timetable(self, places: Places) -> Timetable:
        return self.translator.timetable(places)


def _terms_by_shape(problem: Problem, hard_only: bool) -> dict[type, list[Any]]:
    found = defaultdict(list)
    for rule in rules_in_force(problem):
        priced = rule.required or (rule.weight and not hard_only)
        if priced:
            for term in rule.terms(problem):
                found[type(term)].append(term)
        elif rule.permits:
            for term in replace(rule, weight=0).terms(problem):
                found[type(term)].append(term)
    return found


def _between_lectures(problem: Problem, terms: dict[type, list[Any]], scale: int) -> dict[str, Any]:
    """The parts of a plan whose costs depend on more than one lecture."""
    time_links = TimeLinks(problem, terms[cost_terms.PairTerm])
    room_links = compile_room_links(
        problem, terms[cost_terms.TravelTerm] + terms[cost_terms.RoomPairTerm]
    )
    ties = time_links.ties()
    return {
        "day_rules": compile_days(problem, terms[cost_terms.DayTerm]),
        "week_rules": compile_weeks(
            problem, terms[cost_terms.WeekTerm], terms[cost_terms.DayCountTerm]
        ),
        "time_links": time_links.links(only_required=False),
        "required_links": time_links.links(only_required=True),
        "ties": ties,
        "has_ties": len(ties.multiplier) > 0,
        "room_links": room_links,
        "has_required_room_links": bool((room_links.multiplier >= HARD).any()),
        "stability": compile_stability(
            terms[cost_terms.StabilityTerm], len(problem.lectures), scale
        ),
        "journeys": compile_journeys(problem, terms[cost_terms.BuildingChangeTerm]),
    }


def _without_wishes(problem: Problem, terms: dict[type, list[Any]], plan: Plan) -> Plan:
    """Each rule counts once here, however many people it stands for."""
    required = defaultdict(list)
    for shape, some in terms.items():
        for term in some:
            if getattr(term, "weight", 0) is None:
                required[shape].append(
                    replace(term, multiplier=1) if hasattr(term, "multiplier") else term
                )
    parts = _between_lectures(problem, required, plan.scale)
    parts["time_links"].multiplier[:], parts["room_links"].multiplier[:] = 1, HARD
    return plan.replaced(**parts)


def compile_problem(
    problem: Problem,
    *,
    previous: Timetable | None = None,
    initial: Timetable | None = None,
    hard_only: bool = False,
) -> Compiled:
    """Leaving a place of `previous` counts as a move. `initial` only has to be translatable."""
    terms, lectures = _terms_by_shape(problem, hard_only), len(problem.lectures)
    weeks = [len(kind) for kind in problem.roster.week_classes]
    share = np.array(weeks) // gcd(*weeks)
    scale = int(share.sum())

    splittable = sorted({one for term in terms[cost_terms.SplittingTerm] for one in term.lectures})
    options = room_options(problem, splittable, filter(None, (previous, initial)))
    room_terms = (
        terms[cost_terms.RoomTerm],
        terms[cost_terms.RoomTimeTerm],
        terms[cost_terms.SharingTerm],
    )
    rooms = compile_rooms(problem, options, *room_terms, terms[cost_terms.NoRoomTerm], scale)
    times = compile_times(problem, terms[cost_terms.TimeTerm], scale)
    translator = Translator(problem, options, times, rooms)
    length = np.array([lecture.length for lecture in problem.lectures])
    alike, twin_number = interchangeable_lectures(problem), np.zeros(lectures, np.int32)
    for number, members in enumerate(alike):
        twin_number[members] = number
    plan = Plan(
        lectures=lectures,
        days=len(problem.grid.days),
        periods=len(problem.grid.periods),
        kinds=len(weeks),
        scale=scale,
        uniform=len(weeks) == 1 and bool((length == 1).all()),
        share=share,
        length=length,
        twins=twin_number,
        times=times,
        clashes=compile_clashes(problem),
        rooms=rooms,
        homes=translator.homes(previous or Timetable(), alike),
        **_between_lectures(problem, terms, scale),
    )
    has_wishes = any(getattr(term, "weight", None) for some in terms.values() for term in some)
    homes = translator.fill(empty_places(plan), previous) if previous else None
    without_wishes = cache(partial(_without_wishes, problem, terms, plan))
    return Compiled(plan, without_wishes, translator, has_wishes, homes)
