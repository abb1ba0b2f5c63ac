"""Writes a search's progress to its island, often enough to watch and to resume from."""

from time import monotonic
from typing import Any

from solver.formats import timetable_to_json
from solver.search import Progress, Result
from timetable_web.planning.models import Island
from timetable_web.planning.models.runs import STANDING
from timetable_web.planning.worker.island_claim import IslandClaim

SECONDS_BETWEEN_WRITES = 0.5
SECONDS_BETWEEN_SAVES = 2
LAST_STRETCH = 0.85  # From here on, other islands have use for every improvement.
MOST_CURVE_POINTS = 400


class ProgressWriter:
    def __init__(self, claim: IslandClaim, island: Island, earlier_seconds: float) -> None:
        self._claim = claim
        self._counts_moves = island.run.previous_placements is not None
        self._has_company = island.run.islands.count() > 1
        self._earlier_seconds = earlier_seconds
        self._curve: list[list[float]] = island.curve
        self._written_at = self._saved_at = float("-inf")
        self._saved: dict[str, Any] = {}

    def note(self, progress: Progress) -> None:
        course = self._course(progress.seconds, progress.unplaced, progress.hard, progress.soft)
        now = monotonic()
        if now - self._written_at < SECONDS_BETWEEN_WRITES:
            return
        self._written_at = now
        standing = {name: getattr(progress, name) for name in STANDING}
        if not self._counts_moves:
            standing["moved"] = None
        due = now - self._saved_at >= SECONDS_BETWEEN_SAVES
        if standing == self._saved or not (due or self._is_awaited(progress)):
            self._claim.beat(phase=progress.phase, **course)
            return
        placements = timetable_to_json(progress.timetable())
        if self._claim.beat(phase=progress.phase, placements=placements, **course, **standing):
            self._saved, self._saved_at = standing, now

    def _is_awaited(self, progress: Progress) -> bool:
        return self._has_company and progress.fraction > LAST_STRETCH

    def outcome(self, result: Result) -> dict[str, Any]:
        """The island's fields at the end of a search."""
        report = result.report
        return {
            "placements": timetable_to_json(result.timetable),
            "unplaced": len(report.unplaced),
            "hard": report.hard,
            "soft": report.soft,
            "moved": result.moved,
            **self._course(result.seconds, len(report.unplaced), report.hard, report.soft),
        }

    def _course(self, seconds: float, *standing: float) -> dict[str, Any]:
        seconds = round(self._earlier_seconds + seconds, 2)
        if not self._curve or self._curve[-1][1:] != list(standing):
            if len(self._curve) >= MOST_CURVE_POINTS:
                self._curve = self._curve[::2]
            self._curve.append([seconds, *standing])
        return {"seconds_spent": seconds, "curve": self._curve}
