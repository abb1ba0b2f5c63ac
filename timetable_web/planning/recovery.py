"""Gets work going again after a worker has died or a message has been lost."""

from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from timetable_web.planning import dispatch
from timetable_web.planning.models import UNFINISHED, Diagnosis, Island, Run, Status
from timetable_web.planning.runs import conclude

STALE_AFTER = timedelta(seconds=30)
SEND_AGAIN_AFTER = timedelta(seconds=20)
DIAGNOSIS_STALE_AFTER = timedelta(minutes=5)
MOST_ATTEMPTS = 3


def give_back(island: QuerySet[Island], cause: str) -> None:
    """End an attempt that came to nothing: queue the island again, or fail it for good."""
    island.filter(attempts__gte=MOST_ATTEMPTS).update(
        status=Status.FAILED,
        claim=None,
        error=_("It was tried %(times)d times. %(cause)s")
        % {"times": MOST_ATTEMPTS, "cause": cause},
    )
    island.update(status=Status.QUEUED, claim=None, sent_at=None)


def recover_runs() -> None:
    """Safe to call from any number of processes at once. It only reads when all is well."""
    now = timezone.now()
    stale = Island.objects.filter(status=Status.RUNNING, heartbeat__lt=now - STALE_AFTER)
    if stale.exists():
        give_back(stale, _("The worker stopped answering; it may have run out of memory."))
    waiting = Island.objects.filter(status=Status.QUEUED)
    if (stopped := waiting.filter(run__stop_requested=True)).exists():
        stopped.update(status=Status.CANCELLED)
    unheard = waiting.filter(Q(sent_at=None) | Q(sent_at__lt=now - SEND_AGAIN_AFTER))
    for pk in list(unheard.order_by("pk").values_list("pk", flat=True)):
        if unheard.filter(pk=pk).update(sent_at=now):
            dispatch.send(dispatch.SOLVE, pk)
    done = Run.objects.filter(status__in=UNFINISHED).exclude(islands__status__in=UNFINISHED)
    for pk in list(done.values_list("pk", flat=True)):
        conclude(pk)


def recover_diagnoses() -> None:
    now = timezone.now()
    stale = Diagnosis.objects.filter(
        status=Status.RUNNING, status_since__lt=now - DIAGNOSIS_STALE_AFTER
    )
    if stale.exists():
        stale.update(status=Status.FAILED, status_since=now)
    unheard = Diagnosis.objects.filter(
        status=Status.QUEUED, status_since__lt=now - SEND_AGAIN_AFTER
    )
    for pk in list(unheard.values_list("pk", flat=True)):
        if unheard.filter(pk=pk).update(status_since=now):
            dispatch.send(dispatch.DIAGNOSE, pk)
