"""Scores timetables with clashes, which a state of the problem's own plan cannot hold.

The kernel does the scoring, on a relaxed plan. There nobody has rivals, a clash is a broken rule
between two lectures, anybody's lectures may overlap, and any number may be in one room.
"""

import numpy as np

from solver.compiler.array_builders import lists
from solver.compiler.links import TimeLinks
from solver.kernel.problem_arrays import Links, Lists, Plan
from solver.kernel.state import Places, empty_state
from solver.kernel.state_loading import load
from solver.model import Problem
from solver.papers.array_views import rival_pairs, rows_of
from solver.rules.core.cost_terms import PairTerm, Span
from solver.rules.core.pair_rule import wait_between
from solver.search.shared_search import Solution, best_solution
from solver.search.thread import PROHIBITIVE, Walker


def _joined(one: Lists, other: Lists) -> tuple[Lists, np.ndarray]:
    """Row by row; and where each item was in the two laid end to end."""
    order = np.argsort(np.concatenate([rows_of(one), rows_of(other)]), kind="stable")
    items = np.concatenate([one.item, other.item])[order]
    return Lists(first=one.first + other.first, item=items), order


def _overlap(first: Span, second: Span) -> int:
    return first.day == second.day and wait_between(first, second) < 0


def _links_with_clashes(problem: Problem, plan: Plan) -> Links:
    pairs = [((one, other), 1) for one, other in rival_pairs(plan).tolist() if one < other]
    term = PairTerm(pairs, _overlap, weekly=True, weight=None)
    own, clashes = plan.time_links, TimeLinks(problem, [term]).links(only_required=False)
    others, order = _joined(own.others, clashes.others)
    return own.replaced(
        others=others,
        multiplier=np.concatenate([own.multiplier, clashes.multiplier])[order],
        detail=np.concatenate([own.detail, clashes.detail + len(own.table)])[order],
        weekly=np.concatenate([own.weekly, clashes.weekly])[order],
        table=np.concatenate([own.table, clashes.table]),
    )


def relax(problem: Problem, plan: Plan) -> Plan:
    nothing, days = lists([()] * plan.lectures), plan.day_rules
    return plan.replaced(
        clashes=plan.clashes.replaced(words=nothing, bits=()),
        time_links=_links_with_clashes(problem, plan),
        day_rules=days.replaced(
            tracks=nothing,
            crowded=_joined(days.tracks, days.crowded)[0],
            crowded_tracks=len(days.weight),
        ),
        rooms=plan.rooms.replaced(has_sharing=True, shares=np.ones(plan.lectures), overflow_cost=0),
    )


class Scorer:
    """`hard` counts each two lectures of a person at once, and each lecture too many in a room."""

    def __init__(self, walker: Walker, problem: Problem) -> None:
        self.walker = walker
        self.state = empty_state(relax(problem, walker.plan), int(walker.random.integers(2**63)))
        self.state.prices.hard, self.state.prices.soft = PROHIBITIVE, 1

    def load(self, places: Places) -> None:
        """A lecture whose room is closed at its time is left unplaced."""
        load(self.state, places)
        self.walker.iterations += self.walker.plan.lectures

    @property
    def hard(self) -> int:
        plan = self.state.plan
        surplus = np.maximum(self.state.sharers - 1, 0).sum(axis=1).reshape(-1, plan.kinds)
        return self.state.score.hard + int(surplus.sum(axis=0) @ plan.share)

    def solution(self) -> Solution:
        load(self.state, self.state.now)  # Makes the present timetable the one that is copied.
        found = best_solution(self.state)
        return Solution(found.rank._replace(hard=self.hard), found.places)
