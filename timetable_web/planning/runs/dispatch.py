"""Tells the workers that a row waits for them. A message may be lost, or arrive twice."""

import logging

from celery import current_app
from django.db import transaction
from kombu.exceptions import OperationalError

SOLVE = "timetable_web.planning.tasks.solve"  # Names no run: a worker takes the first in line.
DIAGNOSE = "timetable_web.planning.tasks.diagnose"

logger = logging.getLogger(__name__)


def send(task: str, *arguments: object) -> None:
    def publish() -> None:
        try:
            current_app.signature(task, arguments).apply_async(retry=False)
        except OperationalError as error:
            logger.warning("The broker is out of reach, and did not get %s: %s", task, error)

    transaction.on_commit(publish, robust=True)
