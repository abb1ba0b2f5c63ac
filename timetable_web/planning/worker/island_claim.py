"""A worker's exclusive claim on an island, which its heartbeats keep valid."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.db import Error, connection, transaction
from django.db.models import F
from django.db.models.functions import Now

from timetable_web.planning.models import Island, Run, Status

logger = logging.getLogger(__name__)


class IslandClaim:
    def __init__(self, pk: int) -> None:
        self._pk, self._token = pk, uuid4()
        self.row = Island.objects.filter(pk=pk, claim=self._token, status=Status.RUNNING)
        self.is_lost = False
        self.stop_requested = False

    @transaction.atomic
    def take(self) -> Island | None:
        """Claim the island. If several workers try, one gets the island and the others get None."""
        taken = Island.objects.filter(pk=self._pk, status=Status.QUEUED).update(
            status=Status.RUNNING,
            claim=self._token,
            attempts=F("attempts") + 1,
            heartbeat=Now(),
            phase=Island.Phase.STARTING,
        )
        island = self.row.select_related("run").first() if taken else None
        if island:
            Run.objects.filter(pk=island.run_id, status=Status.QUEUED).update(status=Status.RUNNING)
        return island

    def beat(self, **values: Any) -> bool:
        """Write a heartbeat with these field values, and read the stop flag.

        Returns False if the database failed or the claim is lost.
        """
        try:
            if not self.row.update(heartbeat=Now(), **values):
                self.is_lost = True
            elif "placements" in values:
                self._update_run_score()
            self.stop_requested = self.row.filter(run__stop_requested=True).exists()
        except Error as error:
            logger.warning("Island %s could not write its heartbeat: %s", self._pk, error)
            connection.close()
            return False
        return not self.is_lost

    def _update_run_score(self) -> None:
        run = Run.objects.filter(islands=self._pk).only("extra_moves").first()
        if run and (best := run.best_island()):
            Run.objects.filter(pk=run.pk, status=Status.RUNNING).update(**best.score)

    @contextmanager
    def background_heartbeat(self) -> Iterator[None]:
        """Write heartbeats from a thread too, since compiling and loading report no progress."""
        done = Event()

        def beat_until_done() -> None:
            while not done.wait(settings.HEARTBEAT_SECONDS):
                self.beat()
            connection.close()

        thread = Thread(target=beat_until_done, daemon=True)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()
