"""Creates secret calendar addresses, and serves the feed behind each."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from timetable_web.accounts.models import User
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.models import Subscription
from timetable_web.publishing.term_releases import readable_kinds, releases_by_term
from timetable_web.timetables.week import Subject


def subscribe(user: User, subject: Subject) -> Subscription:
    """Return the user's subscription to the subject, creating it if there is none."""
    if subject.kind not in readable_kinds(user):
        raise PermissionDenied
    label = next(filter(None, (term.label(subject) for term in releases_by_term())), None)
    if label is None:
        raise ValidationError({"code": _("No published timetable has this code.")})
    return user.subscriptions.get_or_create(**subject._asdict(), defaults={"label": label})[0]


def revocable_subscriptions(user: User) -> QuerySet[Subscription]:
    """Return the user's own subscriptions, or everybody's for an administrator."""
    subscriptions = Subscription.objects.select_related("owner")
    return subscriptions if user.is_administrator else subscriptions.filter(owner=user)


def feed_for_secret(secret: str) -> bytes | None:
    """Return the feed, or None if the secret is unknown or its owner may no longer read it."""
    subscription = Subscription.objects.select_related("owner").filter(secret=secret).first()
    if (
        subscription
        and subscription.owner.is_active
        and subscription.kind in readable_kinds(subscription.owner)
    ):
        return write_feed(tuple(releases_by_term()), subscription.subject)
    return None
