"""Dated absences, and the changes that are proposed for them."""

from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext

from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.planning.models import UNFINISHED, Status
from timetable_web.publishing.models.date_changes import DateChange
from timetable_web.publishing.models.readers import AboutSubject
from timetable_web.terms.models import Term


class Absence(AboutSubject):
    """A professor, group or room that cannot be had on some dates. It is never deleted.

    It moves nothing itself. `date_changes` are those that were accepted for it.
    """

    term = models.ForeignKey(Term, models.CASCADE, related_name="absences")
    first_date = models.DateField()
    last_date = models.DateField()
    # The hours on each of those dates, in minutes since midnight. None leaves that end open.
    start = models.PositiveSmallIntegerField(null=True)
    end = models.PositiveSmallIntegerField(null=True)
    reason = models.TextField(blank=True)  # Private: see `absences.permissions.reason_reader`.
    reported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    reported_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)
    date_changes = models.ManyToManyField(DateChange, related_name="+")

    class Meta:
        ordering = ["-first_date", "-pk"]

    def get_absolute_url(self) -> str:
        return reverse("publishing:absence", args=[self.term_id, self.pk])

    @property
    def in_force(self) -> bool:
        return self.withdrawn_at is None

    @property
    def hours(self) -> tuple[int, int]:
        return self.start or 0, MINUTES_A_DAY if self.end is None else self.end

    def covers(self, day: date, start: int, end: int) -> bool:
        """Whether any part of that time falls in the absence."""
        since, until = self.hours
        return self.first_date <= day <= self.last_date and since < end and start < until

    @property
    def when(self) -> str:
        first, last = (date_format(day, "D j M") for day in (self.first_date, self.last_date))
        dates = first
        if self.first_date != self.last_date:
            dates = gettext("%(first)s to %(last)s") % {"first": first, "last": last}
        if self.hours == (0, MINUTES_A_DAY):
            return dates
        return f"{dates}, " + "\N{EN DASH}".join(map(format_time, self.hours))


class AbsenceProposal(models.Model):
    """A worker's search for changes around an absence, and its result until that is accepted."""

    absence = models.ForeignKey(Absence, models.CASCADE, related_name="proposals")
    # The administrators share one proposal. An editor has their own, for their own lectures.
    editor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+"
    )
    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED)
    status_since = models.DateTimeField(default=timezone.now)  # Also a running job's heartbeat.
    attempts = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    changes = models.JSONField(default=list)  # See `ProposedChange`.
    accepted_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.absence_id}: {self.status}"

    @property
    def is_over(self) -> bool:
        return self.status not in UNFINISHED
