"""Queries for the queue of islands and for the workers that are alive."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Expression, Q, QuerySet, Sum
from django.db.models.functions import Now

from timetable_web.planning.models import Island, Status, Worker

SOLVE_QUEUE = "solves"
MAX_MISSED_HEARTBEATS = 6  # A worker that misses this many is presumed dead.


def heartbeats_ago(heartbeats: int) -> Expression:
    """A past time by the database's clock, which is used because machines' clocks may disagree."""
    return Now() - timedelta(seconds=heartbeats * settings.HEARTBEAT_SECONDS)


def heartbeat_expired() -> Q:
    """A filter for the workers, or the claimed islands, whose heartbeat has stopped."""
    return Q(heartbeat__lt=heartbeats_ago(MAX_MISSED_HEARTBEATS))


def live_workers(queue: str = SOLVE_QUEUE) -> QuerySet[Worker]:
    return Worker.objects.exclude(heartbeat_expired()).filter(queue=queue)


def free_slots() -> int:
    slots = live_workers().aggregate(slots=Sum("slots", default=0))["slots"]
    return max(0, slots - Island.objects.filter(status=Status.RUNNING).count())


def queued_islands() -> QuerySet[Island]:
    """The islands that wait for a worker, in the order in which workers take them."""
    return Island.objects.filter(status=Status.QUEUED).order_by("pk")


def queue_positions() -> dict[int, int]:
    """Maps the id of each queued run with no running island to its position, counted from 1."""
    idle = queued_islands().exclude(run__islands__status=Status.RUNNING)
    run_ids = dict.fromkeys(idle.values_list("run", flat=True))
    return {run_id: position for position, run_id in enumerate(run_ids, 1)}
