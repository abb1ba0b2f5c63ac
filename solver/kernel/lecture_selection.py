"""Chooses the lecture to move, leaning towards those whose moving can do most good."""

from solver.kernel.jit import inline
from solver.kernel.placement_costs import is_home
from solver.kernel.rng import below
from solver.kernel.state import State

DRAWS = 16


@inline
def some_offender(state: State) -> int:
    return state.offenders.item[below(state, state.offenders.size)]


@inline
def some_lecture(state: State) -> int:
    """While rules are repaired, often one that breaks any; in a re-solve, one already moved."""
    plan = state.plan
    lecture = below(state, plan.lectures)
    if state.offenders.size and below(state, 2):
        lecture = some_offender(state)
    elif plan.homes.previous:
        for _ in range(DRAWS):
            if not is_home(plan, lecture, state.now, False):
                break
            lecture = below(state, plan.lectures)
    return lecture
