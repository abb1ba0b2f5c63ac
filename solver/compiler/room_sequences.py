"""The sets of lectures whose different rooms, or changes of building, are counted."""

from collections.abc import Sequence

import numpy as np

from solver.compiler.array_builders import inverted, lists, numbered, price
from solver.kernel.problem_arrays import JourneyPlan, StabilityPlan
from solver.model import Problem
from solver.rules.core.cost_terms import BuildingChangeTerm, StabilityTerm


def compile_stability(terms: Sequence[StabilityTerm], lectures: int, scale: int) -> StabilityPlan:
    members = [term.lectures for term in terms]
    return StabilityPlan(
        families=lists(inverted(enumerate(members), lectures)),
        members=lists(members),
        most=np.array([term.most for term in terms]),
        cost=np.array([price(term.weight) * scale for term in terms]),
    )


def compile_journeys(problem: Problem, terms: Sequence[BuildingChangeTerm]) -> JourneyPlan:
    terms = [one for one in terms if len(one.lectures) > one.most + 1 and problem.buildings[1:]]
    numbers, members = numbered(term.lectures for term in terms)
    changes = np.arange(max(map(len, members), default=0))
    day_cost, week_cost = np.zeros((2, len(members), len(changes)), np.int64)
    for number, term in zip(numbers, terms, strict=True):
        cost = day_cost if term.daily else week_cost
        cost[number] += np.maximum(changes - term.most, 0) * price(term.weight) * term.multiplier
    return JourneyPlan(
        count=len(members),
        journeys=lists(inverted(enumerate(members), len(problem.lectures))),
        members=lists(members),
        day_cost=day_cost,
        week_cost=week_cost,
    )
