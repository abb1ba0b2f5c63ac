"""Who may read a term's releases, who subscribes to them, and who is mailed about them."""

from secrets import token_urlsafe

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from timetable_web.publishing.models.releases import Release
from timetable_web.terms.models import Term
from timetable_web.timetables.week import Subject


class Visibility(models.TextChoices):
    PRIVATE = "private", _("Private: anybody who has signed in")
    PUBLIC = "public", _("Public: anybody, except for single students' timetables")
    WITHDRAWN = "withdrawn", _("Withdrawn: nobody, and it leaves the calendars")


class Audience(models.Model):
    """Who may read a term's releases. A term with no Audience row is private."""

    term = models.OneToOneField(Term, models.CASCADE, related_name="audience")
    visibility = models.CharField(
        _("who may read it"), max_length=10, choices=Visibility, default=Visibility.PRIVATE
    )

    def __str__(self) -> str:
        return self.visibility


class AboutSubject(models.Model):
    """A row that names a professor, group, room, course or student by code, so it outlives them."""

    kind = models.CharField(max_length=10)
    code = models.CharField()
    label = models.CharField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.label

    @property
    def subject(self) -> Subject:
        return Subject(self.kind, self.code)


def new_secret() -> str:
    return token_urlsafe(24)


class Subscription(AboutSubject):
    """A secret address for a subject's calendar across all terms. Delete it to revoke it."""

    secret = models.CharField(max_length=64, default=new_secret, unique=True)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, related_name="subscriptions"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["owner", "kind", "code"], name="one_subscription")
        ]

    def get_absolute_url(self) -> str:
        return reverse("publishing:feed", args=[self.secret])


class Notice(AboutSubject):
    """A mail to somebody whom a release affects, stored so that it is not lost or repeated."""

    release = models.ForeignKey(Release, models.CASCADE, related_name="notices")
    address = models.EmailField()
    # The URL of the recipient's week is stored because a worker does not know the site's address.
    link = models.TextField(blank=True)
    sent_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ["pk"]
