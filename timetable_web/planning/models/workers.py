"""The record of which Celery workers are alive."""

from django.db import models


class Worker(models.Model):
    """A process that consumes a queue. It counts as alive while its heartbeat is recent."""

    process = models.UUIDField()
    host = models.CharField()
    queue = models.CharField()
    slots = models.PositiveSmallIntegerField()  # How many tasks the process runs at once.
    heartbeat = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.queue}@{self.host}"
