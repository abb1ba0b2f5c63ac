"""What happens on single dates, on top of the releases: date changes and bookings."""

from uuid import uuid4

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from timetable_web.terms.models import Term


class DatedEntry(models.Model):
    """A row that is withdrawn, never deleted.

    It lists records as [code, name] pairs, so it outlives them. Its times are minutes since
    midnight in the term's zone.
    """

    note = models.TextField(_("note"), blank=True)  # Every reader sees it.
    made_by = models.CharField(blank=True)
    made_at = models.DateTimeField(default=timezone.now)
    withdrawn_by = models.CharField(blank=True)
    withdrawn_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True


class DateChange(DatedEntry):
    """A change to one meeting, or an extra meeting. A field that is None changes nothing."""

    class Action(models.TextChoices):
        CANCEL = "cancel", _("Cancelled")
        MOVE = "move", _("Moved")
        SUBSTITUTE = "substitute", _("Substitute")
        EXTRA = "extra", _("Extra meeting")

    term = models.ForeignKey(Term, models.CASCADE, related_name="date_changes")
    action = models.CharField(max_length=10, choices=Action)
    lecture = models.CharField()
    date = models.DateField()  # The meeting's original date.
    # The change that made the meeting, if this one changes an extra meeting.
    extra = models.ForeignKey("self", models.CASCADE, null=True, related_name="+")
    # A copy of the meeting without any change: name, course, start, end, rooms, professors, groups.
    original = models.JSONField()
    new_date = models.DateField(null=True)
    start = models.PositiveSmallIntegerField(null=True)
    end = models.PositiveSmallIntegerField(null=True)
    rooms = models.JSONField(null=True)
    professors = models.JSONField(null=True)
    reinstates = models.BooleanField(default=False)  # The meeting was cancelled until this change.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        return self.original["name"]

    @property
    def course(self) -> str:
        return self.original["course"]

    @property
    def in_force(self) -> bool:
        return self.withdrawn_at is None

    @property
    def retimes(self) -> bool:
        return self.new_date is not None or self.start is not None


class Booking(DatedEntry):
    """A use of rooms that belongs to no course. Only a confirmed one takes its rooms and people."""

    class State(models.TextChoices):
        REQUESTED = "requested", _("Requested")
        CONFIRMED = "confirmed", _("Confirmed")
        DECLINED = "declined", _("Declined")
        WITHDRAWN = "withdrawn", _("Withdrawn")

    term = models.ForeignKey(Term, models.CASCADE, related_name="bookings")
    state = models.CharField(max_length=10, choices=State)
    title = models.CharField(_("title"), max_length=200)
    date = models.DateField()
    start = models.PositiveSmallIntegerField()
    end = models.PositiveSmallIntegerField()
    rooms = models.JSONField()
    professors = models.JSONField(default=list)
    groups = models.JSONField(default=list)
    asked_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    answered_by = models.CharField(blank=True)
    answered_at = models.DateTimeField(null=True)
    reply = models.TextField(blank=True)  # For the asker alone.

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.title

    @property
    def in_force(self) -> bool:
        return self.state == self.State.CONFIRMED


class DateStamp(models.Model):
    """Identifies the current state of a term's date changes and bookings, to key caches.

    It is random, because a counter would repeat after a rollback or a restored backup.
    """

    term = models.OneToOneField(Term, models.CASCADE, related_name="date_stamp")
    key = models.UUIDField(default=uuid4)

    def __str__(self) -> str:
        return str(self.key)
