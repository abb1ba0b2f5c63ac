from django.db import models


class Worker(models.Model):
    """A process that listens to a queue, for as long as its heartbeat is fresh."""

    process = models.UUIDField()
    host = models.CharField()
    queue = models.CharField()
    slots = models.PositiveSmallIntegerField()  # How many tasks it does at once.
    heartbeat = models.DateTimeField()

    def __str__(self) -> str:
        return f"{self.queue}@{self.host}"
