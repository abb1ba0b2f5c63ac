"""Does one island's search."""

import logging
from threading import Event
from time import sleep
from typing import Any

from django.conf import settings
from django.db.models import Max
from django.utils.translation import gettext as _

from solver.advice.partial_solve import pin_kept
from solver.model import InputError
from solver.search import Settings, is_compiled, solve, warm_up
from timetable_web.planning.models import Island, Status
from timetable_web.planning.models.snapshots import read_timetable
from timetable_web.planning.runs.queue import waiting_islands
from timetable_web.planning.runs.recovery import recover_runs, requeue
from timetable_web.planning.worker.island_claim import IslandClaim
from timetable_web.planning.worker.island_exchange import IslandExchange
from timetable_web.planning.worker.progress_writer import ProgressWriter

LEAST_SECONDS = 0.1
SECONDS_TO_SAVE = 60  # How long a result waits for the database to come back.

logger = logging.getLogger(__name__)
shutting_down = Event()


def solve_next() -> None:
    for pk in list(waiting_islands().values_list("pk", flat=True)):
        if solve_island(pk):
            return


def solve_island(pk: int) -> bool:
    """False if it is not there to be taken."""
    claim = IslandClaim(pk)
    if shutting_down.is_set() or (island := claim.take()) is None:
        return False
    try:
        with claim.kept_alive():
            _save(claim, _search(claim, island))
    except InputError as error:
        _save(claim, {"status": Status.FAILED, "error": str(error)})
    except Exception as error:
        logger.exception("Island %s failed.", pk)
        requeue(claim.row, _("The solver met an error: %s") % f"{type(error).__name__}: {error}")
    if not shutting_down.is_set():
        recover_runs()  # Concludes the run, or sends it again.
    return True


def _save(claim: IslandClaim, outcome: dict[str, Any]) -> None:
    for _attempt in range(SECONDS_TO_SAVE):
        if claim.beat(**outcome) or claim.is_lost:
            return
        sleep(1)


def _search(claim: IslandClaim, island: Island) -> dict[str, Any]:
    run = island.run
    if not is_compiled(run.algorithm):
        claim.beat(phase=Island.Phase.COMPILING)
    warm_up(run.algorithm)
    claim.beat(phase=Island.Phase.STARTING)
    if claim.stop_requested or claim.is_lost:
        return {"status": Status.CANCELLED}
    problem, start = run.problem, read_timetable(run.around_placements)
    if run.kept:
        problem = pin_kept(problem, start, set(run.kept))
    # Whether it resumes or joins late, it goes on from where the run is.
    spent = run.islands.aggregate(most=Max("seconds_spent", default=0))["most"]
    recorder = ProgressWriter(claim, island, spent)
    result = solve(
        problem,
        Settings(
            seconds=max(run.seconds - spent, LEAST_SECONDS),
            seed=run.seed + island.number,
            threads=settings.SOLVER_THREADS,
            algorithm=run.algorithm,
            extra_moves=run.extra_moves,
        ),
        previous=run.previous,
        initial=run.timetable or start or None,
        immigrant=IslandExchange(island).immigrant if run.islands.count() > 1 else None,
        on_progress=recorder.note,
        should_stop=lambda: claim.stop_requested or claim.is_lost or shutting_down.is_set(),
    )
    if shutting_down.is_set():
        # An orderly end is no fault of the run's, so it does not count as an attempt.
        again = {"claim": None, "sent_at": None, "attempts": island.attempts - 1}
        return {"status": Status.QUEUED, **again, **recorder.outcome(result)}
    return {"status": Status.FINISHED, **recorder.outcome(result)}
