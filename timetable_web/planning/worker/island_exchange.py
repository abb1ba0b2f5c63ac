"""Brings an island the best timetable of the others. Its own reach them by being saved."""

from time import monotonic

from django.db import Error, connection

from solver.model import Timetable
from timetable_web.planning.models import Island
from timetable_web.planning.models.snapshots import read_timetable

SECONDS_BETWEEN_LOOKS = 0.4


class IslandExchange:
    def __init__(self, island: Island) -> None:
        self._island = island
        self._looked_at = float("-inf")
        self._last_brought: dict[str, float | None] = {}

    def immigrant(self) -> Timetable | None:
        """The run's best, once, if another island has it."""
        if monotonic() - self._looked_at < SECONDS_BETWEEN_LOOKS:
            return None
        self._looked_at = monotonic()
        try:
            best = self._island.run.best_island()
            if best is None or best == self._island or best.standing == self._last_brought:
                return None
            timetable = read_timetable(best.placements)
        except (Error, Island.DoesNotExist):
            connection.close()  # The search goes on alone, and the heartbeat reports the cause.
            return None
        self._last_brought = best.standing
        return timetable
