"""The worker's job that fills a proposal, and its recovery after a lost message or worker."""

import logging
from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.planning.models import Status
from timetable_web.planning.runs import dispatch
from timetable_web.planning.runs.recovery import MAX_ATTEMPTS
from timetable_web.planning.worker.solve_job import shutting_down
from timetable_web.publishing.absences.permissions import changeable_by
from timetable_web.publishing.absences.proposals import PROPOSE_TASK, releases_for
from timetable_web.publishing.absences.proposing import propose_changes
from timetable_web.publishing.models import AbsenceProposal
from timetable_web.publishing.occurrence import Occurrence

RESEND_AFTER = timedelta(seconds=20)
# A job writes its heartbeat between two solves, and the first may have to compile the kernel.
STALE_AFTER = timedelta(minutes=5)

logger = logging.getLogger(__name__)


class _Interrupted(Exception):
    """The worker is shutting down, or the proposal is no longer this job's."""


def fill_proposal(pk: int) -> None:
    queued = AbsenceProposal.objects.filter(pk=pk, status=Status.QUEUED)
    if not (proposal := queued.first()) or not _set(
        queued.filter(attempts=proposal.attempts), Status.RUNNING, attempts=F("attempts") + 1
    ):
        return
    # Each write is conditional on this attempt, in case the job was given up for dead.
    claim = AbsenceProposal.objects.filter(
        pk=pk, status=Status.RUNNING, attempts=proposal.attempts + 1
    )

    def heartbeat() -> None:
        if shutting_down.is_set() or not _set(claim, Status.RUNNING):
            raise _Interrupted

    def is_meeting(occurrence: Occurrence) -> bool:
        return not occurrence.is_booking

    absence, editor = proposal.absence, proposal.editor
    try:
        may_change = changeable_by(editor, absence.term) if editor else is_meeting
        changes = propose_changes(releases_for(absence), absence, may_change, heartbeat)
    except _Interrupted:
        _set(claim, Status.QUEUED, attempts=proposal.attempts)
    except InputError as error:
        _set(claim, Status.FAILED, error=str(error))
    except Exception:
        logger.exception("The proposal for absence %s failed.", absence.pk)
        _retry(claim, _("The search met an error, which is in the worker's log."))
    else:
        _set(claim, Status.FINISHED, changes=[change.to_json() for change in changes])


def recover_proposals() -> None:
    """Queue the proposals of dead workers again, and repeat unanswered messages."""
    now, proposals = timezone.now(), AbsenceProposal.objects
    stale = proposals.filter(status=Status.RUNNING, status_since__lt=now - STALE_AFTER)
    _retry(stale, _("The worker stopped answering; it may have run out of memory."))
    _queue(proposals.filter(status=Status.QUEUED, status_since__lt=now - RESEND_AFTER))


def _retry(proposals: QuerySet[AbsenceProposal], cause: str) -> None:
    if (exhausted := proposals.filter(attempts__gte=MAX_ATTEMPTS)).exists():
        error = _("It was tried %(times)d times. %(cause)s")
        _set(exhausted, Status.FAILED, error=error % {"times": MAX_ATTEMPTS, "cause": cause})
    _queue(proposals)


def _queue(proposals: QuerySet[AbsenceProposal]) -> None:
    for pk in list(proposals.values_list("pk", flat=True)):
        if _set(proposals.filter(pk=pk), Status.QUEUED):
            dispatch.send(PROPOSE_TASK, pk)


def _set(proposals: QuerySet[AbsenceProposal], status: Status, **fields: object) -> int:
    return proposals.update(status=status, status_since=timezone.now(), **fields)
