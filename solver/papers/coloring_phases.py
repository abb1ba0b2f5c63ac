"""The first two phases of Asham's methods: lectures that may meet at once, and their rooms."""

from typing import NamedTuple

import numpy as np

from solver.kernel.problem_arrays import FORBIDDEN, HARD, NONE, Links, Plan
from solver.kernel.state import Places
from solver.papers.array_views import as_places, rival_pairs, rows_of
from solver.papers.operators.best_fit_rooms import Seating, best_fit
from solver.papers.operators.vertex_merging import Graph, best_triple, merge
from solver.rules.core.measures import RoomTest
from solver.search.insertion import choices
from solver.search.thread import Walker


class Colours(NamedTuple):
    number: int
    of_lecture: np.ndarray  # NONE for one that can have no place.
    room: np.ndarray

    def places(self, plan: Plan, slots: np.ndarray) -> Places:
        """Each colour in its slot, if it has one, less the lectures that may not be there."""
        start = np.append(slots, NONE)[self.of_lecture]
        start[plan.times.cost[plan.times.profile, start] == FORBIDDEN] = NONE
        return as_places(start, self.room, plan.times.weeks[:, 0])


def conflict_graph(plan: Plan) -> Graph:
    """Two lectures are joined if they share somebody, or a required rule keeps them apart."""

    def ends(links: Links, chosen: np.ndarray) -> np.ndarray:
        return np.column_stack([rows_of(links.others), links.others.item])[chosen]

    timed, watched = plan.required_links, plan.room_links
    lecture, other = np.concatenate(
        [
            rival_pairs(plan),
            ends(timed, timed.table[timed.detail] >= HARD),
            ends(
                watched, (watched.detail == RoomTest.AT_ONCE_APART) & (watched.multiplier >= HARD)
            ),
        ]
    ).T
    edges = np.zeros((plan.lectures, (plan.lectures + 63) // 64), np.int64)
    np.bitwise_or.at(edges, (lecture, other // 64), np.int64(1) << other % 64)
    degree = np.bitwise_count(edges.view(np.uint64)).sum(axis=1)
    return Graph(edges=edges, degree=degree, candidate=np.zeros(plan.lectures, np.int8))


def colour(walker: Walker) -> Colours:
    """A merge is refused if it would leave the colour without a common period, or a room short."""
    plan, graph = walker.plan, conflict_graph(walker.plan)
    lecture, room = np.zeros((2, plan.lectures), np.int32)
    seating = Seating(size=0, lecture=lecture, room=room, taken=np.zeros_like(plan.rooms.capacity))
    allowed = plan.times.cost != FORBIDDEN

    def seat(members: list[int]) -> bool:
        seating.size = len(members)
        seating.lecture[: len(members)] = sorted(members, key=plan.rooms.size.item)
        return best_fit(plan, seating)

    of_lecture, left, number = np.full(plan.lectures, NONE), choices(plan) > 0, 0
    while left.any() and not walker.race.stopped:
        ties = walker.random.random(plan.lectures)
        vertex = int(np.where(left, graph.degree + ties, -1).argmax())
        members, periods = [vertex], allowed[plan.times.profile[vertex]]
        graph.candidate[:], graph.candidate[vertex] = left, False
        while (other := best_triple(graph, vertex)) != NONE:
            graph.candidate[other] = False
            common = periods & allowed[plan.times.profile[other]]
            if common.any() and seat([*members, other]):
                merge(graph, vertex, other)
                members, periods = [*members, other], common
        seat(members)
        of_lecture[members], left[members], number = number, False, number + 1
    return Colours(number, of_lecture, seating.room)
