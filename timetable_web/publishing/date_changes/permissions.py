"""Who may change a meeting, and who may book a room or only ask for one."""

from django.db.models import QuerySet

from timetable_web.accounts.access import CONTRIBUTORS, has_access
from timetable_web.accounts.models import User
from timetable_web.publishing.models import Booking
from timetable_web.publishing.term_releases import Reader
from timetable_web.terms.models import Course, Term
from timetable_web.terms.permissions import editable


def may_change(user: Reader, term: Term, course: str) -> bool:
    """Whether the user may change the meetings of the course with this code."""
    if not isinstance(user, User):
        return False
    return user.is_administrator or editable(Course, user, term).filter(code=course).exists()


def may_book(user: Reader) -> bool:
    """Whether the user's bookings hold at once, and they may answer other people's requests."""
    return isinstance(user, User) and user.is_administrator


def may_ask(user: Reader) -> bool:
    return has_access(CONTRIBUTORS, user)


def may_withdraw_booking(user: User, booking: Booking) -> bool:
    return may_book(user) or (may_ask(user) and booking.asked_by_id == user.pk)


def visible_bookings(user: User, term: Term) -> QuerySet[Booking]:
    """Everybody's bookings and requests for the office, and their own for anybody else."""
    bookings = Booking.objects.filter(term=term)
    return bookings if user.is_planner else bookings.filter(asked_by=user)
