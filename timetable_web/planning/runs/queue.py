"""Who waits for a worker, and which workers there are."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Expression, Q, QuerySet, Sum
from django.db.models.functions import Now

from timetable_web.planning.models import Island, Status, Worker

SOLVES = "solves"
MISSED_HEARTBEATS = 6  # After these, a worker is taken for dead.


def heartbeats_ago(number: int) -> Expression:
    """By the database's clock, since those of several machines may disagree."""
    return Now() - timedelta(seconds=number * settings.HEARTBEAT_SECONDS)


def dead() -> Q:
    """Of a worker, or of an island that one holds."""
    return Q(heartbeat__lt=heartbeats_ago(MISSED_HEARTBEATS))


def live_workers(queue: str = SOLVES) -> QuerySet[Worker]:
    return Worker.objects.exclude(dead()).filter(queue=queue)


def free_slots() -> int:
    slots = live_workers().aggregate(slots=Sum("slots", default=0))["slots"]
    return max(0, slots - Island.objects.filter(status=Status.RUNNING).count())


def waiting_islands() -> QuerySet[Island]:
    """In the order in which workers take them."""
    return Island.objects.filter(status=Status.QUEUED).order_by("pk")


def queue_places() -> dict[int, int]:
    """For each run that no worker is on, by its id. The next to start has place 1."""
    idle = waiting_islands().exclude(run__islands__status=Status.RUNNING)
    runs = dict.fromkeys(idle.values_list("run", flat=True))
    return {run: place for place, run in enumerate(runs, 1)}
