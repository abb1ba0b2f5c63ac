"""Fetches the best timetable that a run's other islands have saved."""

from time import monotonic

from django.db import Error, connection

from solver.model import Timetable
from timetable_web.planning.models import Island
from timetable_web.planning.models.snapshots import read_timetable

POLL_SECONDS = 0.4


class IslandExchange:
    def __init__(self, island: Island) -> None:
        self._island = island
        self._polled_at = float("-inf")
        self._last_score: dict[str, float | None] = {}

    def immigrant(self) -> Timetable | None:
        """The run's best timetable, if another island has it and it has not been returned yet."""
        if monotonic() - self._polled_at < POLL_SECONDS:
            return None
        self._polled_at = monotonic()
        try:
            best = self._island.run.best_island()
            if best is None or best == self._island or best.score == self._last_score:
                return None
            timetable = read_timetable(best.placements)
        except (Error, Island.DoesNotExist):
            connection.close()  # The search continues alone. The heartbeat logs the error.
            return None
        self._last_score = best.score
        return timetable
