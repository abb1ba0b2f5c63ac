"""Mails the office's reply to the author of a declined report."""

from contextlib import suppress
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from timetable_web.planning.runs import dispatch
from timetable_web.publishing.mail_delivery import account_address
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.rescheduling.unavailability_reports import visible_reports

SEND_TASK = "timetable_web.publishing.tasks.mail_reply"
MailStatus = ChangeReport.MailStatus


def can_mail(report: ChangeReport) -> bool:
    return settings.MAIL_CONFIGURED and bool(author_address(report))


def queue_reply(report: ChangeReport, site: str) -> None:
    if can_mail(report):
        report.reply_mail = MailStatus.QUEUED
        report.save(update_fields=["reply_mail"])
        dispatch.send(SEND_TASK, report.pk, site)


def author_address(report: ChangeReport) -> str:
    """Return the address of the author's account, or else that of their professor's record.

    It is empty if the author may no longer read the report.
    """
    author, term = report.reported_by, report.term
    if not (author and author.is_active and visible_reports(author, term).contains(report)):
        return ""
    return account_address(author, term)


def send_reply(report_id: int, site: str) -> None:
    """Send the reply unless it has been sent. Raises OSError when the mail server fails."""
    row = ChangeReport.objects.filter(pk=report_id)
    unsent = row.filter(reply_mail__in=[MailStatus.QUEUED, MailStatus.FAILED])
    # Claim the mail before sending, because two workers may have been told of it.
    if not unsent.update(reply_mail=MailStatus.SENT):
        return
    sent = 0
    try:
        # Trying again cannot mend a bad address.
        with suppress(SMTPRecipientsRefused, ValueError):
            sent = _build_message(row.get(), site).send()
    finally:
        if not sent:
            row.update(reply_mail=MailStatus.FAILED)


def _build_message(report: ChangeReport, site: str) -> EmailMessage:
    names = {"name": report.label, "term": report.term.name}
    title = _("Report declined for %(name)s, %(term)s") % names
    link = site and site.rstrip("/") + reverse("publishing:changes", args=[report.term_id])
    body = render_to_string("publishing/reply_mail.txt", {"report": report, "link": link})
    return EmailMessage(" ".join(title.split()), body, to=[author_address(report)])
