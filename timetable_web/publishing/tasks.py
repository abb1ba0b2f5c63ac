from typing import Any

from celery import shared_task
from celery.signals import worker_ready
from django.db import connection

from timetable_web.publishing import mail
from timetable_web.publishing.models import Notice, Release


@shared_task(name=mail.SEND, autoretry_for=(OSError,), retry_backoff=30, max_retries=8)
def tell_affected(release: int) -> None:
    mail.send_notices(Release.objects.get(pk=release))


@worker_ready.connect
def resume_mail(**_: Any) -> None:
    """The broker may have lost the message while no worker was there."""
    untried = Notice.objects.filter(sent_at=None, error="")
    for release in set(untried.values_list("release", flat=True)):
        mail.send_later(release)
    connection.close()
