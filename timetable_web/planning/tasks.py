"""Celery tasks and worker signals. Web processes send tasks by name and never import this."""

import atexit
from threading import Thread
from typing import Any

from celery import shared_task
from celery.signals import worker_ready, worker_shutting_down

from solver.search import warm_up
from timetable_web.planning.runs import dispatch
from timetable_web.planning.runs.queue import SOLVE_QUEUE
from timetable_web.planning.worker import diagnosis_job, solve_job
from timetable_web.planning.worker.monitor import WorkerMonitor


# Without acks_late, a busy worker would reserve a message that a free worker could handle.
@shared_task(name=dispatch.SOLVE, acks_late=True)
def solve() -> None:
    solve_job.solve_next()


@shared_task(name=dispatch.DIAGNOSE)
def diagnose(pk: int) -> None:
    diagnosis_job.diagnose(pk)


@worker_ready.connect
def start_background_threads(sender: Any, **_: Any) -> None:
    queues = list(sender.app.amqp.queues.consume_from)
    monitor = WorkerMonitor(queues, sender.controller.concurrency)
    monitor.start()
    atexit.register(monitor.shut_down)
    # Only solve workers compile the kernel. A worker for short jobs loads it when needed.
    if SOLVE_QUEUE in queues:
        Thread(target=warm_up, daemon=True).start()


@worker_shutting_down.connect
def interrupt_jobs(**_: Any) -> None:
    solve_job.shutting_down.set()
