"""A timetable that breaks no required rule, with a list of unscheduled lectures."""

import numpy as np

from solver.kernel.problem_arrays import HARD, NONE
from solver.kernel.state import Assignment
from solver.papers.array_views import as_assignment
from solver.papers.operators.insertion import Unscheduled, insert
from solver.search.thread import SearchThread

SHOVES_TO_A_STUDENT = 30  # After this many, a lecture counts as one student larger.


def unschedule(thread: SearchThread, lectures: np.ndarray | np.integer) -> None:
    now = thread.state.now
    fewer = as_assignment(now.start.copy(), now.room, now.weeks)
    fewer.start[lectures] = NONE
    thread.load(fewer)


def load_feasible(thread: SearchThread, assignment: Assignment) -> None:
    """Load an assignment, leaving out one of any two lectures that break a rule together."""
    state = thread.state
    thread.load(assignment)
    while state.score.hard and (costs := state.time_link_cost + state.room_link_cost).max() >= HARD:
        unschedule(thread, costs.argmax())


class FeasibleTimetable:
    """Operations on a search thread's current timetable that keep it feasible."""

    def __init__(self, thread: SearchThread) -> None:
        arrays, self.thread = thread.arrays, thread
        self._students = SHOVES_TO_A_STUDENT * np.maximum(arrays.rooms.size, 1).astype(np.int64)
        self.unscheduled = Unscheduled(
            lecture=np.zeros(arrays.lectures, np.int32),
            students=self._students.copy(),
            shoved=np.zeros(arrays.lectures, np.int64),
        )
        self._every_start = arrays.days * arrays.periods
        thread.set_objective(hard=1, soft=0)

    def load(self, assignment: Assignment) -> None:
        load_feasible(self.thread, assignment)
        self.thread.iterations += len(assignment.start)

    def scatter(self) -> None:
        """Try each unscheduled lecture at one random time."""
        self._insert(1, False)

    def reinsert(self) -> None:
        """Try each unscheduled lecture at every time."""
        self._insert(self._every_start, False)

    def shove(self) -> None:
        """Put each unscheduled lecture where it pushes out the fewest students."""
        self.unscheduled.students[:] = self._students + self.unscheduled.shoved
        self._insert(self._every_start, True)

    def _insert(self, starts: int, shove: bool) -> None:
        self.thread.iterations += insert(self.thread.state, self.unscheduled, starts, shove)

    def copy(self) -> Assignment:
        now = self.thread.state.now
        return as_assignment(now.start.copy(), now.room.copy(), now.weeks.copy())
