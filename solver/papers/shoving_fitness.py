"""The constant parts of Qaurooni's fitness function."""

import numpy as np

from solver.kernel.problem_arrays import ProblemArrays
from solver.kernel.state import Assignment
from solver.model import Problem
from solver.papers.array_views import rows_of


class RoomMismatch:
    """Counts the seats and features that the lectures' rooms have beyond their needs."""

    def __init__(self, problem: Problem, arrays: ProblemArrays) -> None:
        rooms = np.array([room.capacity + len(room.features) for room in problem.rooms], np.int64)
        parts = arrays.rooms.parts
        self._offered = np.bincount(rows_of(parts), rooms[parts.items], len(parts.offsets) - 1)
        self._needed = arrays.rooms.size + [len(lecture.features) for lecture in problem.lectures]

    def of(self, assignment: Assignment) -> int:
        spare = np.maximum(self._offered[assignment.room] - self._needed, 0)
        return int(spare[assignment.start >= 0].sum())


def first_weights(problem: Problem) -> np.ndarray:
    """For each lecture, the people that it has in common with each other lecture, added up."""
    sizes, weights = problem.roster.group_sizes, np.zeros(len(problem.lectures), np.int64)
    for attendee in problem.roster.attendees:
        people = max(sizes[attendee.code], 1) if attendee.kind == "groups" else 1
        weights[list(attendee.lectures)] += people * (len(attendee.lectures) - 1)
    return weights
