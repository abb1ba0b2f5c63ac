"""Mails each person whom a release affects a list of their own changes."""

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
from timetable_web.terms.wording import wording
from timetable_web.timetables.diff import Effect
from timetable_web.timetables.week import Subject

SEND_TASK = "timetable_web.publishing.tasks.tell_affected"
RECIPIENT_MODELS: dict[str, Any] = {"professors": Professor, "groups": Group, "students": Student}


def address_book(term: Term) -> dict[Subject, str]:
    """Map the term's professors, groups and students to their e-mail addresses.

    A professor whose record has no address is reached at their account's address.
    """
    accounts = User.objects.filter(is_active=True).exclude(email="").exclude(professor_code="")
    addresses = {Subject("professors", user.professor_code): user.email for user in accounts}
    for kind, model in RECIPIENT_MODELS.items():
        rows = model.objects.filter(term=term).exclude(email="")
        addresses |= {
            Subject(kind, code): email for code, email in rows.values_list("code", "email")
        }
    return addresses


def queue_notices(release: Release, comparison: ReleaseComparison, site: str) -> None:
    """Store a notice for each affected person who has an address, and queue the sending."""
    if not settings.MAIL_CONFIGURED:
        return
    addresses = address_book(release.term)

    def week_url(subject: Subject) -> str:
        if not site or subject.kind == "students":  # Students cannot open their own page.
            return ""
        return site.rstrip("/") + reverse("publishing:week", args=[release.term_id, *subject])

    Notice.objects.bulk_create(
        Notice(
            release=release,
            kind=kind,
            code=subject.code,
            label=comparison.label(subject),
            address=addresses[subject],
            link=week_url(subject),
        )
        for kind in RECIPIENT_MODELS
        for subject in comparison.affected(kind)
        if subject in addresses
    )
    send_later(release.pk)


def send_later(release_id: int) -> None:
    if Notice.objects.filter(release=release_id, sent_at=None).exists():
        dispatch.send(SEND_TASK, release_id)


def send_notices(release: Release) -> None:
    """Send the release's unsent notices. Raises OSError when the mail server fails."""
    unsent = release.notices.filter(sent_at=None)
    if not (release.previous and unsent.exists()):
        return
    comparison = ReleaseComparison(
        release.previous.dated_timetable, release.dated_timetable, aligned=True
    )
    try:
        with get_connection() as connection, wording(exams=release.term.is_exams):
            for notice in unsent.all():
                _send_once(notice, _build_message(notice, release, comparison, connection))
    except OSError as error:
        unsent.update(error=str(error))
        raise


def _send_once(notice: Notice, message: EmailMessage) -> None:
    row = Notice.objects.filter(pk=notice.pk)
    # Claim the notice before sending, because two workers may be handling the same release.
    if not row.filter(sent_at=None).update(sent_at=timezone.now(), error=""):
        return
    try:
        message.send()
    except Exception as error:
        row.update(sent_at=None, error=str(error))
        # One bad address must not hold up the others.
        if not isinstance(error, SMTPRecipientsRefused | ValueError):
            raise


def _build_message(
    notice: Notice, release: Release, comparison: ReleaseComparison, connection: Any
) -> EmailMessage:
    names = {"name": notice.label, "term": release.dated_timetable.problem.name}
    title = _("Timetable change for %(name)s, %(term)s") % names
    changes = comparison.changes_for(notice.subject)
    context = {
        "notice": notice,
        "release": release,
        "changes": changes,
        "only_rooms": all(change.effect is Effect.ROOM for change in changes),
    }
    body = render_to_string("publishing/mail.txt", context)
    return EmailMessage(" ".join(title.split()), body, to=[notice.address], connection=connection)
