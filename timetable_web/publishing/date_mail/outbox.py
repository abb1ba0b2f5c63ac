"""Stores mail with the change that causes it, and has a worker send it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.conf import settings
from django.db.models import Q
from django.utils import timezone, translation

from timetable_web.planning.runs import dispatch
from timetable_web.publishing.mail_delivery import send_unsent
from timetable_web.publishing.models import DateNotice
from timetable_web.terms.models import Term
from timetable_web.terms.wording import wording

SEND_TASK = "timetable_web.publishing.tasks.mail_date_notices"
RETRY_DURATION = timedelta(days=3)


@contextmanager
def recipients_wording(term: Term) -> Iterator[None]:
    """Write in the site's language and the term's words, whoever made the change and where."""
    with translation.override(settings.LANGUAGE_CODE), wording(exams=term.is_exams):
        yield


def queue(term: Term, notices: Iterable[DateNotice]) -> None:
    if DateNotice.objects.bulk_create(notices):
        dispatch.send(SEND_TASK, term.pk)


def send_notices(term_id: int) -> None:
    """Send the term's unsent notices, oldest first. Raises OSError when the mail server fails."""
    recent = Q(made_at__gte=timezone.now() - RETRY_DURATION)
    notices = DateNotice.objects.filter(recent | Q(error=""), term=term_id)
    if notices.filter(sent_at=None).exists():
        send_unsent(notices, lambda notice: (notice.title, notice.body))


def resume() -> None:
    """Queue the untried notices again."""
    untried = DateNotice.objects.filter(sent_at=None, error="")
    for term_id in set(untried.values_list("term", flat=True)):
        dispatch.send(SEND_TASK, term_id)
