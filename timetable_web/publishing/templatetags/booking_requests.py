"""Tells those who answer requests for rooms how many are waiting, on every page of the term."""

from django import template

from timetable_web.publishing.date_changes.permissions import may_book
from timetable_web.publishing.models import Booking
from timetable_web.publishing.term_releases import Reader
from timetable_web.terms.models import Term

register = template.Library()


@register.simple_tag
def waiting_request_count(term: Term, user: Reader) -> int:
    return term.bookings.filter(state=Booking.State.REQUESTED).count() if may_book(user) else 0
