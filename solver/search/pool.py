"""Runs a task on every thread, while the calling one reports progress and listens for a stop."""

from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TypeVar

from solver.model import Timetable
from solver.search.results import Phase, Progress
from solver.search.shared_search import Race, Solution
from solver.search.thread import Walker

Outcome = TypeVar("Outcome")
REPORT_EVERY = 0.2  # Seconds.


class Crew:
    def __init__(
        self,
        race: Race,
        on_progress: Callable[[Progress], None] | None,
        should_stop: Callable[[], bool] | None,
        immigrant: Callable[[], Timetable | None] | None = None,
    ) -> None:
        self.race = race
        self.walkers = [Walker(race, number) for number in range(race.settings.threads)]
        self._on_progress, self._should_stop = on_progress, should_stop
        self._immigrant = immigrant
        self._admitted: list[Solution] = []
        self._pool = ThreadPoolExecutor(len(self.walkers), thread_name_prefix="search")
        self._next_report = 0.0

    def __enter__(self) -> "Crew":
        return self

    def __exit__(self, *error: object) -> None:
        self.race.stopped = True  # An error or Ctrl-C must not wait for the time to run out.
        self._pool.shutdown()

    @property
    def spent(self) -> float:
        return min(1.0, max(walker.spent for walker in self.walkers))

    @property
    def iterations(self) -> int:
        return sum(walker.iterations for walker in self.walkers)

    def each(self, task: Callable[[Walker], Outcome]) -> list[Outcome]:
        futures = [self._pool.submit(task, walker) for walker in self.walkers]
        while True:
            timeout = max(0.0, self._next_report - self.race.seconds)
            done, pending = wait(futures, timeout, FIRST_EXCEPTION)
            for future in done:
                future.result()
            if self.race.seconds >= self._next_report:
                self._admit()
                self.report()
            if not pending:
                return [future.result() for future in futures]

    def take_immigrants(self) -> list[Solution]:
        """What has come from another search since the last call, if it is still the best."""
        admitted, self._admitted = self._admitted, []
        return [one for one in admitted if one.rank <= self.race.leader.rank]

    def _admit(self) -> None:
        """An immigrant may take the lead, but no thread is torn from its cooling for it."""
        if not self._immigrant or (timetable := self._immigrant()) is None:
            return
        guest = Walker(self.race, len(self.walkers))
        guest.state.prices.free_moves = self.walkers[0].state.prices.free_moves
        guest.load(self.race.compiled.places(timetable))
        # One that breaks required rules could outrank a timetable that has shed its offenders.
        if not guest.rank.hard:
            guest.offer()
            self._admitted = [guest.best]

    def report(self) -> None:
        race, best = self.race, self.race.best
        if self._on_progress and best:
            rank, scale = best.rank, race.compiled.plan.scale
            phase = Phase.REPAIRING if rank.hard else Phase.IMPROVING
            self._on_progress(
                Progress(
                    seconds=race.seconds,
                    fraction=self.spent,
                    phase=Phase.PLACING if rank.unplaced else phase,
                    unplaced=rank.unplaced,
                    hard=-(-rank.hard // scale),
                    soft=rank.soft if scale == 1 else round(rank.soft / scale, 2),
                    moved=rank.moved,
                    iterations=self.iterations,
                    timetable=lambda: race.compiled.timetable(best.places),
                )
            )
        if self._should_stop and self._should_stop():
            race.stopped = True
        self._next_report = race.seconds + REPORT_EVERY
