"""Celery tasks that send the mails about a release or a declined report."""

from collections.abc import Collection
from typing import Any

from celery import shared_task
from django.conf import settings
from django.dispatch import receiver

from timetable_web.planning.runs import dispatch
from timetable_web.planning.worker.monitor import sweep
from timetable_web.publishing import mail
from timetable_web.publishing.absences import job as absence_job
from timetable_web.publishing.absences.proposals import PROPOSE_TASK
from timetable_web.publishing.date_mail import outbox
from timetable_web.publishing.models import ChangeReport, Notice, Release
from timetable_web.publishing.rescheduling import reply_mail


@shared_task(name=mail.SEND_TASK, autoretry_for=(OSError,), retry_backoff=30, max_retries=8)
def tell_affected(release: int) -> None:
    mail.send_notices(Release.objects.get(pk=release))


@shared_task(name=reply_mail.SEND_TASK, autoretry_for=(OSError,), retry_backoff=30, max_retries=8)
def mail_reply(report_id: int, site: str) -> None:
    reply_mail.send_reply(report_id, site)


@shared_task(name=outbox.SEND_TASK, autoretry_for=(OSError,), retry_backoff=30, max_retries=8)
def mail_date_notices(term_id: int) -> None:
    outbox.send_notices(term_id)


@receiver(sweep)
def resume_mail(queues: Collection[str], **_: Any) -> None:
    """Queue untried mails again, in case the broker lost their message.

    Only a worker that listens to the mail's queue does so.
    """
    if settings.CELERY_TASK_DEFAULT_QUEUE in queues:
        untried = Notice.objects.filter(sent_at=None, error="")
        for release_id in set(untried.values_list("release", flat=True)):
            mail.send_later(release_id)
        outbox.resume()
        queued = ChangeReport.objects.filter(reply_mail=ChangeReport.MailStatus.QUEUED)
        for report_id in queued.values_list("pk", flat=True):
            dispatch.send(reply_mail.SEND_TASK, report_id, settings.SITE_URL)


@shared_task(name=PROPOSE_TASK)
def propose_for_absence(proposal_id: int) -> None:
    absence_job.fill_proposal(proposal_id)


@receiver(sweep)
def resume_proposals(queues: Collection[str], **_: Any) -> None:
    if settings.CELERY_TASK_DEFAULT_QUEUE in queues:
        absence_job.recover_proposals()
