from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext

from timetable_web.planning.models import Run
from timetable_web.publishing.models.readers import AboutSubject
from timetable_web.publishing.models.releases import Release
from timetable_web.terms.models import Term


class ChangeReport(AboutSubject):
    """Word of a new unavailability, which is itself stored on its record like any other."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="change_reports")
    slots = models.JSONField()  # [day, period]
    times = models.TextField()  # The same, in words.
    note = models.TextField(blank=True)
    reported_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    reported_at = models.DateTimeField(auto_now_add=True)
    settled_by = models.ForeignKey(Release, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["-pk"]


class Proposal(models.Model):
    """Two ways to fit a release to today's data: the fewest moves, or a few more."""

    release = models.ForeignKey(Release, models.CASCADE, related_name="proposals")
    fewest = models.OneToOneField(Run, models.CASCADE, related_name="+")
    better = models.OneToOneField(Run, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return gettext("Proposal to change release %(number)d") % {"number": self.release.number}

    def get_absolute_url(self) -> str:
        return reverse("publishing:proposal", args=[self.pk])

    @property
    def runs(self) -> tuple[Run, Run]:
        return self.fewest, self.better

    @property
    def is_over(self) -> bool:
        return all(run.is_over for run in self.runs)

    @property
    def more_moves_help(self) -> bool:
        """False once it is known that the second run found nothing better than the first."""
        fewest, better = ((run.unplaced, run.hard, run.soft) for run in self.runs)
        finished = all(run.status == Run.Status.FINISHED for run in self.runs)
        return not finished or better < fewest
