"""Proposals to reschedule a release."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext

from timetable_web.planning.models import Run
from timetable_web.publishing.models.releases import Release


class Proposal(models.Model):
    """Runs that fit a release to the current data, each with another aim."""

    release = models.ForeignKey(Release, models.CASCADE, related_name="proposals")
    fewest = models.OneToOneField(Run, models.CASCADE, related_name="+")
    fewest_retimed = models.OneToOneField(Run, models.CASCADE, null=True, related_name="+")
    better = models.OneToOneField(Run, models.CASCADE, related_name="+")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return gettext("Proposal to change release %(number)d") % {"number": self.release.number}

    def get_absolute_url(self) -> str:
        return reverse("publishing:proposal", args=[self.pk])

    @property
    def runs(self) -> list[Run]:
        return [run for run in (self.fewest, self.fewest_retimed, self.better) if run]

    @property
    def runs_over(self) -> int:
        return sum(run.is_over for run in self.runs)

    @property
    def is_over(self) -> bool:
        return all(run.is_over for run in self.runs)

    @property
    def is_searched(self) -> bool:
        """Whether every run has finished, rather than failed or been cancelled."""
        return all(run.status == Run.Status.FINISHED for run in self.runs)
