"""Celery finds this module in a worker. Web processes send by name and never import it."""

import atexit
from threading import Thread
from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutting_down

from solver.search import warm_up
from timetable_web.planning.runs import dispatch
from timetable_web.planning.runs.queue import SOLVES
from timetable_web.planning.worker import diagnosis_job, solve_job
from timetable_web.planning.worker.monitor import WorkerMonitor


# Acknowledged late, or a busy worker would reserve a message that a free one could act on.
@shared_task(name=dispatch.SOLVE, acks_late=True)
def solve() -> None:
    solve_job.solve_next()


@shared_task(name=dispatch.DIAGNOSE)
def diagnose(pk: int) -> None:
    diagnosis_job.diagnose(pk)


@worker_ready.connect
def start_helpers(sender: Any, **_: Any) -> None:
    queues = list(sender.app.amqp.queues.consume_from)
    watch = WorkerMonitor(queues, sender.controller.concurrency)
    watch.start()
    atexit.register(watch.sign_off)
    # A worker for short jobs leaves compiling to the other, and loads the result when it needs it.
    if SOLVES in queues:
        Thread(target=warm_up, daemon=True).start()


@worker_shutting_down.connect
def hand_work_back(**_: Any) -> None:
    solve_job.shutting_down.set()
