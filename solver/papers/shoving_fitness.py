"""The fixed parts of Qaurooni's fitness."""

import numpy as np

from solver.kernel.problem_arrays import Plan
from solver.kernel.state import Places
from solver.model import Problem
from solver.papers.array_views import rows_of


class Mismatch:
    """The seats and features that the placed lectures' rooms have and they do not need."""

    def __init__(self, problem: Problem, plan: Plan) -> None:
        rooms = np.array([room.capacity + len(room.features) for room in problem.rooms], np.int64)
        parts = plan.rooms.parts
        self._offered = np.bincount(rows_of(parts), rooms[parts.item], len(parts.first) - 1)
        self._needed = plan.rooms.size + [len(lecture.features) for lecture in problem.lectures]

    def of(self, places: Places) -> int:
        spare = np.maximum(self._offered[places.room] - self._needed, 0)
        return int(spare[places.start >= 0].sum())


def first_weights(problem: Problem) -> np.ndarray:
    """For each lecture, the people that it has in common with each other lecture, added up."""
    sizes, weights = problem.roster.group_sizes, np.zeros(len(problem.lectures), np.int64)
    for one in problem.roster.attendees:
        people = max(sizes[one.code], 1) if one.kind == "groups" else 1
        weights[list(one.lectures)] += people * (len(one.lectures) - 1)
    return weights
