"""Sends Celery messages, which tell workers that a job is queued. They may be lost or repeated."""

import logging

from celery import current_app
from django.db import transaction
from kombu.exceptions import OperationalError

SOLVE = "timetable_web.planning.tasks.solve"  # The worker takes the first queued island.
DIAGNOSE = "timetable_web.planning.tasks.diagnose"

logger = logging.getLogger(__name__)


def send(task: str, *arguments: object) -> None:
    def publish() -> None:
        try:
            current_app.signature(task, arguments).apply_async(retry=False)
        except OperationalError as error:
            logger.warning("The broker is out of reach, and did not get %s: %s", task, error)

    transaction.on_commit(publish, robust=True)
