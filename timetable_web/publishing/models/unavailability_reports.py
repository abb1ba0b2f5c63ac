"""Reports of new unavailabilities."""

from collections.abc import Collection

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from solver.model import Grid, Slot
from timetable_web.publishing.models.readers import AboutSubject
from timetable_web.publishing.models.releases import Release
from timetable_web.terms.availability import Availability, describe_slots
from timetable_web.terms.models import Term


class ChangeReport(AboutSubject):
    """Tells the office of a new unavailability, which is stored on the subject's own record.

    While a report waits, all its slots are blocked. Its other states are final.
    """

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        SETTLED = "settled", _("Settled")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        DECLINED = "declined", _("Declined")

    class MailStatus(models.TextChoices):
        QUEUED = "queued"
        SENT = "sent"
        FAILED = "failed"

    term = models.ForeignKey(Term, models.CASCADE, related_name="change_reports")
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    slots = models.JSONField()  # A list of [day, period] pairs.
    times = models.TextField()  # The slots in words.
    # What the report overwrote, as [day, period, weight]. A weight of None means that the slot is
    # blocked even without this report. A slot that was free is not listed.
    earlier = models.JSONField(default=list)
    note = models.TextField(blank=True)
    reported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    reported_at = models.DateTimeField(auto_now_add=True)
    settled_by = models.ForeignKey(Release, models.PROTECT, null=True, related_name="+")
    reply = models.TextField(blank=True)  # Why the office declined it.
    reply_mail = models.CharField(max_length=10, choices=MailStatus, blank=True)

    class Meta:
        ordering = ["-pk"]

    @property
    def is_waiting(self) -> bool:
        return self.state == self.State.WAITING

    @property
    def slot_set(self) -> set[Slot]:
        return {(day, period) for day, period in self.slots}

    @property
    def earlier_availability(self) -> dict[Slot, int | None]:
        return {(day, period): weight for day, period, weight in self.earlier}

    def set_slots(self, slots: Collection[Slot], grid: Grid, earlier: Availability) -> None:
        """Set the slots, their description and what they overwrote. This does not save."""
        self.slots = sorted(map(list, set(slots)))
        self.times = describe_slots(grid, slots)
        self.set_earlier(earlier)

    def set_earlier(self, earlier: Availability) -> None:
        self.earlier = [[*slot, earlier[slot]] for slot in sorted(self.slot_set & earlier.keys())]
