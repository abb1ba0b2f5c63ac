from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from solver.model import Grid, Period
from timetable_web.accounts.models import Department
from timetable_web.terms.dates import Dates, day_names, days_between, lay_out_weeks
from timetable_web.terms.models.base import TermRecord


class Term(models.Model):
    class Kind(models.TextChoices):
        TEACHING = "teaching", _("Teaching term")
        EXAMS = "exams", _("Exam session")

    name = models.CharField(_("name"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.TEACHING)
    first_date = models.DateField(_("first day"))
    last_date = models.DateField(_("last day"))
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC")
    weekdays = models.JSONField(_("days"))  # Monday is 0. The week begins with the first.
    periods = models.JSONField(_("periods"))  # [start, end], in minutes since midnight.
    breaks = models.JSONField(_("breaks"), default=list)  # [day, period]
    day_names = models.JSONField(default=list)  # What a source file called the days.
    hour_names = models.JSONField(default=list)  # And its periods, until they get clock times.
    origin = models.CharField(blank=True)  # As in Problem.
    # Those that it has although none of its records may name them.
    departments = models.ManyToManyField(Department, blank=True)
    version = models.PositiveIntegerField(default=1)  # Of the fields above.
    revision = models.UUIDField(default=uuid4)  # New whenever it or any of its records changes.

    class Meta:
        ordering = ["-first_date", "-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("terms:home", args=[self.pk])

    @property
    def is_exams(self) -> bool:
        return self.kind == self.Kind.EXAMS

    def dates(self) -> Dates:
        holidays = {
            day: str(holiday)
            for holiday in (self.holiday_set.all() if self.pk else ())
            for day in days_between(
                max(holiday.first_date, self.first_date), min(holiday.last_date, self.last_date)
            )
        }
        weeks = lay_out_weeks(
            self.first_date, self.last_date, self.weekdays, holidays, exams=self.is_exams
        )
        return Dates(weeks, holidays)

    def grid(self) -> Grid:
        """Raises InputError if the dates and periods make none."""
        dates = self.dates()
        breaks = {(day, period) for day, period in self.breaks}
        if self.is_exams:
            # A holiday stays in the grid, so that adding one does not renumber the days.
            closed = [day for day, on in enumerate(dates.weeks[0]) if on in dates.holidays]
            breaks.update((day, period) for day in closed for period in range(len(self.periods)))
        return Grid(
            days=tuple(self.day_names) or day_names(dates.weeks[0], exams=self.is_exams),
            periods=tuple(Period(start, end) for start, end in self.periods),
            weeks=len(dates.weeks),
            breaks=frozenset(breaks),
        )


class Holiday(TermRecord):
    first_date = models.DateField(_("first day"))
    last_date = models.DateField(_("last day"), blank=True)

    class Meta(TermRecord.Meta):
        verbose_name = _("holiday")
        verbose_name_plural = _("holidays")


class SourceFile(models.Model):
    """A file that a term was imported from, byte for byte."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="source_files")
    name = models.CharField()
    content = models.BinaryField()
    notes = models.JSONField(default=list)  # Sentences on what in it did not reach the term.

    def __str__(self) -> str:
        return self.name
