"""Finds people's addresses, and sends each stored mail once."""

from collections.abc import Callable
from smtplib import SMTPRecipientsRefused
from typing import Any

from django.core.mail import EmailMessage, get_connection
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from timetable_web.accounts.models import User
from timetable_web.terms.models import Group, Professor, Student, Term
from timetable_web.timetables.week import Subject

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


def account_address(user: User, term: Term) -> str:
    """Return the address of an account, or else that of its professor's record."""
    professor = term.professor_set.filter(code=user.professor_code).first()
    return user.email or (professor.email if professor else "")


def week_url(site: str, term_id: int, subject: Subject) -> str:
    if not site or subject.kind == "students":  # Students cannot open their own page.
        return ""
    return site.rstrip("/") + reverse("publishing:week", args=[term_id, *subject])


def send_unsent(notices: QuerySet[Any], compose: Callable[[Any], tuple[str, str]]) -> None:
    """Send the unsent notices, each with the title and body that `compose` gives for it.

    Raises OSError when the mail server fails.
    """
    unsent = notices.filter(sent_at=None)
    try:
        with get_connection() as connection:
            for notice in unsent.all():
                title, body = compose(notice)
                message = EmailMessage(
                    " ".join(title.split()), body, to=[notice.address], connection=connection
                )
                _send_once(notices.filter(pk=notice.pk), message)
    except OSError as error:
        unsent.update(error=str(error))
        raise


def _send_once(row: QuerySet[Any], message: EmailMessage) -> None:
    # Claim the notice before sending, because two workers may have been told of it.
    if not row.filter(sent_at=None).update(sent_at=timezone.now(), error=""):
        return
    try:
        message.send()
    except Exception as error:
        row.update(sent_at=None, error=str(error))
        # One bad address must not hold up the others.
        if not isinstance(error, SMTPRecipientsRefused | ValueError):
            raise
