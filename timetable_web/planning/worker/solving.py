"""Does one island's search."""

import logging
from threading import Event
from time import sleep
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from solver.advice.keeping import around
from solver.model import InputError
from solver.search import Settings, is_compiled, solve, warm_up
from timetable_web.planning.models import Island, Status
from timetable_web.planning.models.snapshots import read_timetable
from timetable_web.planning.recovery import give_back, recover_runs
from timetable_web.planning.worker.claim import Claim
from timetable_web.planning.worker.recorder import Recorder

LEAST_SECONDS = 0.1
TRIES_TO_SAVE = 10

logger = logging.getLogger(__name__)
shutting_down = Event()


def solve_island(pk: int) -> None:
    claim = Claim(pk)
    if shutting_down.is_set() or (island := claim.take()) is None:
        return
    try:
        with claim.kept_alive():
            _save(claim, _search(claim, island))
    except InputError as error:
        _save(claim, {"status": Status.FAILED, "error": str(error)})
    except Exception as error:
        logger.exception("Island %s failed.", pk)
        give_back(claim.row, _("The solver met an error: %s") % f"{type(error).__name__}: {error}")
    if not shutting_down.is_set():
        recover_runs()  # Concludes the run, or sends it again.


def _save(claim: Claim, outcome: dict[str, Any]) -> None:
    for _attempt in range(TRIES_TO_SAVE):
        if claim.beat(**outcome) or claim.is_lost:
            return
        sleep(1)


def _search(claim: Claim, island: Island) -> dict[str, Any]:
    run = island.run
    if not is_compiled():
        claim.beat(phase=Island.Phase.COMPILING)
    warm_up()
    claim.beat(phase=Island.Phase.STARTING)
    if claim.stop_requested:
        return {"status": Status.CANCELLED}
    problem, start = run.problem, read_timetable(run.around_placements)
    if run.kept:
        problem = around(problem, start, set(run.kept))
    recorder = Recorder(claim, island)
    result = solve(
        problem,
        Settings(
            seconds=max(run.seconds - island.seconds_spent, LEAST_SECONDS),
            seed=run.seed + island.number,
            threads=settings.SOLVER_THREADS,
            algorithm=run.algorithm,
            extra_moves=run.extra_moves,
        ),
        previous=run.previous,
        initial=read_timetable(island.placements) or start or None,
        on_progress=recorder.note,
        should_stop=lambda: claim.stop_requested or claim.is_lost or shutting_down.is_set(),
    )
    if shutting_down.is_set():
        # An orderly end is no fault of the run's, so it does not count as an attempt.
        again = {"claim": None, "sent_at": None, "attempts": island.attempts - 1}
        return {"status": Status.QUEUED, **again, **recorder.outcome(result)}
    return {"status": Status.FINISHED, **recorder.outcome(result)}
