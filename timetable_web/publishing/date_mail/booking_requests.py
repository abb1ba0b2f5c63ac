"""Mails a request for a room to the administrators, and their answer to whoever asked."""

from typing import Any

from django.conf import settings
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Role, User
from timetable_web.publishing.date_changes.applying import booked_occurrence
from timetable_web.publishing.date_mail.outbox import queue, recipients_wording
from timetable_web.publishing.date_mail.paragraphs import in_full
from timetable_web.publishing.mail_delivery import account_address
from timetable_web.publishing.models import Booking, DateNotice
from timetable_web.publishing.term_releases import releases_of


def queue_request_mail(*, booking: Booking, user: User | None, site: str, **_signal: Any) -> None:
    """Answer `booking_changed`."""
    if not settings.MAIL_CONFIGURED or (term_releases := releases_of(booking.term_id)) is None:
        return
    if booking.state == Booking.State.REQUESTED:
        administrators = User.objects.filter(is_active=True, role=Role.ADMINISTRATOR)
        addresses = set(administrators.values_list("email", flat=True))
    else:
        addresses = {address_for_answer(booking, user)}
    with recipients_wording(booking.term):
        titles: dict[str, str] = {
            Booking.State.REQUESTED: _("Room requested: %(title)s, %(time)s"),
            Booking.State.CONFIRMED: _("Booking confirmed: %(title)s, %(time)s"),
            Booking.State.DECLINED: _("Booking declined: %(title)s, %(time)s"),
            Booking.State.WITHDRAWN: _("Booking withdrawn: %(title)s, %(time)s"),
        }
        occurrence = booked_occurrence(booking, term_releases.latest)
        title = titles[booking.state] % {"title": booking.title, "time": occurrence.date_and_time}
        link = site and site.rstrip("/") + reverse(
            "publishing:booking", args=[booking.term_id, booking.pk]
        )
        context = {"booking": booking, "details": in_full(occurrence), "link": link}
        body = render_to_string("publishing/booking_mail.txt", context)
    notices = [
        DateNotice(term=booking.term, address=address, title=title, body=body)
        for address in sorted(addresses - {""})
    ]
    queue(booking.term, notices)


def address_for_answer(booking: Booking, user: User | None) -> str:
    """Return the address of whoever asked for a booking, unless they are the user who acted."""
    asker = booking.asked_by
    if asker is None or asker == user or not asker.is_active:
        return ""
    return account_address(asker, booking.term)
