"""Celery finds this module in a worker. Web processes send by name and never import it."""

import logging
from threading import Thread
from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutting_down
from django.db import connection

from solver.search import warm_up
from timetable_web.planning import dispatch
from timetable_web.planning.recovery import recover_diagnoses, recover_runs
from timetable_web.planning.worker import diagnosing, solving

SECONDS_BETWEEN_RECOVERIES = 5

logger = logging.getLogger(__name__)


@shared_task(name=dispatch.SOLVE)
def solve_island(pk: int) -> None:
    solving.solve_island(pk)


@shared_task(name=dispatch.DIAGNOSE)
def diagnose(pk: int) -> None:
    diagnosing.diagnose(pk)


@worker_ready.connect
def start_helpers(sender: Any, **_: Any) -> None:
    Thread(target=_keep_recovering, daemon=True).start()
    # A worker for short jobs leaves compiling to the other, and loads the result when it needs it.
    if sender.app.conf.task_routes[dispatch.SOLVE]["queue"] in sender.app.amqp.queues.consume_from:
        Thread(target=warm_up, daemon=True).start()


@worker_shutting_down.connect
def hand_work_back(**_: Any) -> None:
    solving.shutting_down.set()


def _keep_recovering() -> None:
    while not solving.shutting_down.is_set():
        try:
            recover_runs()
            recover_diagnoses()
        except Exception:
            logger.exception("Could not look for abandoned work.")
        finally:
            connection.close()
        solving.shutting_down.wait(SECONDS_BETWEEN_RECOVERIES)
