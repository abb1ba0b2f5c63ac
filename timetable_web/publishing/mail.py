"""Tells the people whom a release affects, each about their own changes."""

from smtplib import SMTPRecipientsRefused
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from timetable_web.accounts.models import User
from timetable_web.planning.runs import dispatch
from timetable_web.publishing.models import Notice, Release
from timetable_web.publishing.release_comparison import ReleaseComparison
from timetable_web.terms.models import Group, Professor, Student, Term
from timetable_web.timetables.week import Subject

SEND = "timetable_web.publishing.tasks.tell_affected"
PEOPLE: dict[str, Any] = {"professors": Professor, "groups": Group, "students": Student}


def address_book(term: Term) -> dict[Subject, str]:
    """A professor whose record has no address is reached at that of their account."""
    accounts = User.objects.filter(is_active=True).exclude(email="").exclude(professor_code="")
    book = {Subject("professors", one.professor_code): one.email for one in accounts}
    for kind, table in PEOPLE.items():
        rows = table.objects.filter(term=term).exclude(email="")
        book |= {Subject(kind, code): email for code, email in rows.values_list("code", "email")}
    return book


def queue_notices(release: Release, comparison: ReleaseComparison, site: str) -> None:
    if not settings.MAIL_CONFIGURED:
        return
    book = address_book(release.term)

    def link(subject: Subject) -> str:
        if not site or subject.kind == "students":  # They may not open that page.
            return ""
        return site.rstrip("/") + reverse("publishing:week", args=[release.term_id, *subject])

    Notice.objects.bulk_create(
        Notice(
            release=release,
            kind=kind,
            code=subject.code,
            label=comparison.label(subject),
            address=book[subject],
            link=link(subject),
        )
        for kind in PEOPLE
        for subject in comparison.affected(kind)
        if subject in book
    )
    send_later(release.pk)


def send_later(release: int) -> None:
    if Notice.objects.filter(release=release, sent_at=None).exists():
        dispatch.send(SEND, release)


def send_notices(release: Release) -> None:
    """Send those that have not gone out. Raises OSError when the mail server fails."""
    waiting = release.notices.filter(sent_at=None)
    if not (release.previous and waiting.exists()):
        return
    comparison = ReleaseComparison(release.previous.edition, release.edition, aligned=True)
    try:
        with get_connection() as connection:
            for notice in waiting.all():
                _send_once(notice, _message(notice, release, comparison, connection))
    except OSError as error:
        waiting.update(error=str(error))
        raise


def _send_once(notice: Notice, message: EmailMessage) -> None:
    row = Notice.objects.filter(pk=notice.pk)
    # Claimed first, since two workers may have been handed the same release.
    if not row.filter(sent_at=None).update(sent_at=timezone.now(), error=""):
        return
    try:
        message.send()
    except Exception as error:
        row.update(sent_at=None, error=str(error))
        # One bad address must not hold up the others.
        if not isinstance(error, SMTPRecipientsRefused | ValueError):
            raise


def _message(
    notice: Notice, release: Release, comparison: ReleaseComparison, connection: Any
) -> EmailMessage:
    names = {"name": notice.label, "term": release.edition.problem.name}
    title = _("Timetable change for %(name)s, %(term)s") % names
    context = {"notice": notice, "release": release, "differences": comparison.of(notice.subject)}
    body = render_to_string("publishing/mail.txt", context)
    return EmailMessage(" ".join(title.split()), body, to=[notice.address], connection=connection)
