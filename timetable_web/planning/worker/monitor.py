"""A thread in every worker that writes its heartbeat and recovers abandoned jobs."""

import logging
from collections.abc import Collection
from contextlib import suppress
from itertools import count
from socket import gethostname
from threading import Thread
from uuid import uuid4

from django.conf import settings
from django.db import Error, connection
from django.db.models.functions import Now
from django.dispatch import Signal

from timetable_web.planning.models import Worker
from timetable_web.planning.runs.queue import heartbeat_expired
from timetable_web.planning.runs.recovery import recover_diagnoses, recover_runs
from timetable_web.planning.worker.solve_job import shutting_down

HEARTBEATS_PER_SWEEP = 12
SHUTDOWN_SECONDS = 3

logger = logging.getLogger(__name__)
sweep = Signal()  # Sent periodically, so that other apps can resend their lost messages.


class WorkerMonitor(Thread):
    def __init__(self, queues: Collection[str], slots: int) -> None:
        super().__init__(name="monitor", daemon=True)
        self._queues, self._slots, self._process = queues, slots, uuid4()
        self._rows = Worker.objects.filter(process=self._process)

    def run(self) -> None:
        for heartbeat in count():
            try:
                self._write_heartbeat()
                recover_runs()
                recover_diagnoses()
                if heartbeat % HEARTBEATS_PER_SWEEP == 0:
                    Worker.objects.filter(heartbeat_expired()).delete()
                    sweep.send(WorkerMonitor, queues=self._queues)
            except Error as error:
                logger.warning("The database is out of reach: %s", error)
            except Exception:
                logger.exception("Could not look for abandoned work.")
            finally:
                connection.close()
            if shutting_down.wait(settings.HEARTBEAT_SECONDS):
                break
        with suppress(Error):
            self._rows.delete()
        connection.close()

    def shut_down(self) -> None:
        shutting_down.set()
        self.join(SHUTDOWN_SECONDS)

    def _write_heartbeat(self) -> None:
        if not self._rows.update(heartbeat=Now()):
            details = {"process": self._process, "host": gethostname(), "slots": self._slots}
            Worker.objects.bulk_create(
                Worker(queue=queue, heartbeat=Now(), **details) for queue in self._queues
            )
