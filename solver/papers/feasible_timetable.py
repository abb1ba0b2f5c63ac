"""Works on a timetable that breaks no required rule, beside a list of unscheduled lectures."""

import numpy as np

from solver.kernel.problem_arrays import HARD, NONE
from solver.kernel.state import Places
from solver.papers.array_views import as_places
from solver.papers.operators.insertion import Unscheduled, insert
from solver.search.thread import Walker

SHOVES_TO_A_STUDENT = 30  # After this many, a lecture counts as one student larger.


def unschedule(walker: Walker, lectures: np.ndarray | np.integer) -> None:
    now = walker.state.now
    fewer = as_places(now.start.copy(), now.room, now.weeks)
    fewer.start[lectures] = NONE
    walker.load(fewer)


def load_legally(walker: Walker, places: Places) -> None:
    """Of two lectures that clash, or break a required rule together, one is left out."""
    state = walker.state
    walker.load(places)
    while state.score.hard and (costs := state.time_link_cost + state.room_link_cost).max() >= HARD:
        unschedule(walker, costs.argmax())


class Legal:
    """The timetable is the walker's present one."""

    def __init__(self, walker: Walker) -> None:
        plan, self.walker = walker.plan, walker
        self._students = SHOVES_TO_A_STUDENT * np.maximum(plan.rooms.size, 1).astype(np.int64)
        self.unscheduled = Unscheduled(
            lecture=np.zeros(plan.lectures, np.int32),
            students=self._students.copy(),
            shoved=np.zeros(plan.lectures, np.int64),
        )
        self._every_start = plan.days * plan.periods
        walker.set_prices(hard=1, move=0, soft=0)

    def load(self, places: Places) -> None:
        load_legally(self.walker, places)
        self.walker.iterations += len(places.start)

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
        self.walker.iterations += insert(self.walker.state, self.unscheduled, starts, shove)

    def copy(self) -> Places:
        now = self.walker.state.now
        return as_places(now.start.copy(), now.room.copy(), now.weeks.copy())
