"""Proposals to reschedule a release."""

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext

from timetable_web.planning.models import Run
from timetable_web.publishing.models.releases import Release


class Proposal(models.Model):
    """Two runs that fit a release to the current data: with the fewest moves, and a few more."""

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
        """Whether the extra moves gave a better timetable. True until both runs have finished."""
        fewest, better = ((run.unplaced, run.hard, run.soft) for run in self.runs)
        finished = all(run.status == Run.Status.FINISHED for run in self.runs)
        return not finished or better < fewest
