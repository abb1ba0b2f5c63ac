"""Gets work going again after a worker has died or a message has been lost."""

from datetime import timedelta

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Now
from django.utils import timezone
from django.utils.translation import gettext as _

from timetable_web.planning.models import UNFINISHED, Diagnosis, Island, Run, Status
from timetable_web.planning.runs import dispatch
from timetable_web.planning.runs.finish import finish_run
from timetable_web.planning.runs.queue import dead, free_slots, heartbeats_ago, waiting_islands

ASK_AGAIN_AFTER = timedelta(seconds=20)
DIAGNOSIS_STALE_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 3
EARLY = 0.9  # A search that ends within this part of its time has found all there is to find.


def requeue(island: QuerySet[Island], cause: str) -> None:
    """End an attempt that came to nothing: queue the island again, or fail it for good."""
    island.filter(attempts__gte=MOST_ATTEMPTS).update(
        status=Status.FAILED,
        claim=None,
        error=_("It was tried %(times)d times. %(cause)s")
        % {"times": MOST_ATTEMPTS, "cause": cause},
    )
    island.filter(attempts__lt=MOST_ATTEMPTS).update(status=Status.QUEUED, claim=None, sent_at=None)


def recover_runs() -> None:
    """Safe to call from any number of processes at once. It only reads when all is well."""
    if (stale := Island.objects.filter(dead(), status=Status.RUNNING)).exists():
        requeue(stale, _("The worker stopped answering; it may have run out of memory."))
    if (needless := _needless_islands()).exists():
        needless.update(status=Status.CANCELLED)
    _call_workers()
    done = Run.objects.filter(status__in=UNFINISHED).exclude(islands__status__in=UNFINISHED)
    for pk in list(done.values_list("pk", flat=True)):
        finish_run(pk)


def _needless_islands() -> QuerySet[Island]:
    """Those that could only delay the result of their run."""
    stopped = Exists(Run.objects.filter(pk=OuterRef("run"), stop_requested=True))
    finished = Island.objects.filter(run=OuterRef("run"), status=Status.FINISHED)
    early = finished.filter(seconds_spent__lt=EARLY * F("run__seconds"), run__stop_requested=False)
    waiting = Q(status=Status.QUEUED)
    preparing = Q(phase__in=(Island.Phase.STARTING, Island.Phase.COMPILING))
    return Island.objects.filter(
        (waiting & stopped) | ((waiting | preparing) & Exists(finished)) | Exists(early),
        status__in=UNFINISHED,
    )


def _call_workers() -> None:
    """A message is repeated only for a worker that is free, so that none pile up behind a solve."""
    unsent = waiting_islands().filter(sent_at=None)
    unheard = waiting_islands().filter(sent_at__lt=heartbeats_ago(1))
    first_in_line = list(waiting_islands().values_list("pk", flat=True)[: free_slots()])
    for due in (unsent, unheard.filter(pk__in=first_in_line)):
        for pk in list(due.values_list("pk", flat=True)):
            if due.filter(pk=pk).update(sent_at=Now()):
                dispatch.send(dispatch.SOLVE)


def recover_diagnoses() -> None:
    now = timezone.now()
    stale = Diagnosis.objects.filter(
        status=Status.RUNNING, status_since__lt=now - DIAGNOSIS_STALE_AFTER
    )
    if stale.exists():
        stale.update(status=Status.FAILED, status_since=now)
    unheard = Diagnosis.objects.filter(status=Status.QUEUED, status_since__lt=now - ASK_AGAIN_AFTER)
    for pk in list(unheard.values_list("pk", flat=True)):
        if unheard.filter(pk=pk).update(status_since=now):
            dispatch.send(dispatch.DIAGNOSE, pk)
