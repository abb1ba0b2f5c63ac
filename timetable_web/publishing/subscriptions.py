"""Secret calendar addresses: who may have one, and what it serves."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from timetable_web.accounts.models import User
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.models import Subscription
from timetable_web.publishing.term_releases import readable_kinds, releases_by_term
from timetable_web.timetables.week import Subject


def subscribe(user: User, subject: Subject) -> Subscription:
    """Asking again gives the same address, until it is revoked."""
    if subject.kind not in readable_kinds(user):
        raise PermissionDenied
    label = next(filter(None, (term.label(subject) for term in releases_by_term())), None)
    if label is None:
        raise ValidationError({"code": _("No published timetable has this code.")})
    return user.subscriptions.get_or_create(**subject._asdict(), defaults={"label": label})[0]


def revocable(user: User) -> QuerySet[Subscription]:
    every = Subscription.objects.select_related("owner")
    return every if user.is_administrator else every.filter(owner=user)


def feed_at(secret: str) -> bytes | None:
    """An address works only as long as its owner could read the same on the site."""
    found = Subscription.objects.select_related("owner").filter(secret=secret).first()
    if found and found.owner.is_active and found.kind in readable_kinds(found.owner):
        return write_feed(tuple(releases_by_term()), found.subject)
    return None
