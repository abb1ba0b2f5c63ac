"""Recovers runs and diagnoses after a worker has died or a message has been lost."""

from datetime import timedelta

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django.db.models.functions import Now
from django.utils import timezone
from django.utils.translation import gettext as _

from timetable_web.planning.models import UNFINISHED, Diagnosis, Island, Run, Status
from timetable_web.planning.runs import dispatch
from timetable_web.planning.runs.finish import finish_run
from timetable_web.planning.runs.queue import (
    free_slots,
    heartbeat_expired,
    heartbeats_ago,
    queued_islands,
)

DIAGNOSIS_RESEND_AFTER = timedelta(seconds=20)
DIAGNOSIS_STALE_AFTER = timedelta(minutes=5)
MAX_ATTEMPTS = 3
# A search that ends within this part of its time limit has nothing left to improve.
EARLY_FINISH_FRACTION = 0.9


def requeue(islands: QuerySet[Island], cause: str) -> None:
    """Queue islands again after a failed attempt, or fail them if they have no attempts left."""
    islands.filter(attempts__gte=MAX_ATTEMPTS).update(
        status=Status.FAILED,
        claim=None,
        error=_("It was tried %(times)d times. %(cause)s")
        % {"times": MAX_ATTEMPTS, "cause": cause},
    )
    islands.filter(attempts__lt=MAX_ATTEMPTS).update(status=Status.QUEUED, claim=None, sent_at=None)


def recover_runs() -> None:
    """Requeue abandoned islands, cancel redundant islands, resend messages and finish runs.

    Any number of processes may call this at once. It writes nothing when all is well.
    """
    if (stale := Island.objects.filter(heartbeat_expired(), status=Status.RUNNING)).exists():
        requeue(stale, _("The worker stopped answering; it may have run out of memory."))
    if (redundant := _redundant_islands()).exists():
        redundant.update(status=Status.CANCELLED)
    _send_due_messages()
    done = Run.objects.filter(status__in=UNFINISHED).exclude(islands__status__in=UNFINISHED)
    for pk in list(done.values_list("pk", flat=True)):
        finish_run(pk)


def _redundant_islands() -> QuerySet[Island]:
    """The islands that could only delay the result of their run."""
    stopped = Exists(Run.objects.filter(pk=OuterRef("run"), stop_requested=True))
    finished = Island.objects.filter(run=OuterRef("run"), status=Status.FINISHED)
    finished_early = finished.filter(
        seconds_spent__lt=EARLY_FINISH_FRACTION * F("run__seconds"), run__stop_requested=False
    )
    queued = Q(status=Status.QUEUED)
    preparing = Q(phase__in=(Island.Phase.STARTING, Island.Phase.COMPILING))
    return Island.objects.filter(
        (queued & stopped) | ((queued | preparing) & Exists(finished)) | Exists(finished_early),
        status__in=UNFINISHED,
    )


def _send_due_messages() -> None:
    """Send a message for each queued island that has none, and repeat unanswered messages.

    A message is repeated only while a worker is free, so that they do not pile up behind a solve.
    """
    unsent = queued_islands().filter(sent_at=None)
    unanswered = queued_islands().filter(sent_at__lt=heartbeats_ago(1))
    first_in_line = list(queued_islands().values_list("pk", flat=True)[: free_slots()])
    for due in (unsent, unanswered.filter(pk__in=first_in_line)):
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
    unanswered = Diagnosis.objects.filter(
        status=Status.QUEUED, status_since__lt=now - DIAGNOSIS_RESEND_AFTER
    )
    for pk in list(unanswered.values_list("pk", flat=True)):
        if unanswered.filter(pk=pk).update(status_since=now):
            dispatch.send(dispatch.DIAGNOSE, pk)
