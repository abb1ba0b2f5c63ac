"""Terms, their holidays and day swaps, and the files that they were imported from."""

from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from solver.model import Grid, Period
from timetable_web.accounts.models import Department
from timetable_web.terms.dates import TermCalendar, day_names, days_between, lay_out_weeks
from timetable_web.terms.models.base import TermRecord
from timetable_web.terms.pauses import Pause, pauses_between


class Term(models.Model):
    class Kind(models.TextChoices):
        TEACHING = "teaching", _("Teaching term")
        EXAMS = "exams", _("Exam session")

    name = models.CharField(_("name"))
    kind = models.CharField(_("kind"), max_length=10, choices=Kind, default=Kind.TEACHING)
    first_date = models.DateField(_("first day"))
    last_date = models.DateField(_("last day"))
    time_zone = models.CharField(_("time zone"), max_length=64, default="UTC")
    weekdays = models.JSONField(_("days"))  # Monday is 0. The first entry begins the week.
    periods = models.JSONField(_("periods"))  # [start, end], in minutes since midnight.
    breaks = models.JSONField(_("breaks"), default=list)  # [day, period]
    # These two are off for a term from a file or version that counted only periods and days.
    long_pauses_by_length = models.BooleanField(default=True)
    counts_calendar_days = models.BooleanField(default=True)
    # [start, end, long] for each pause that differs from its default.
    pause_choices = models.JSONField(default=list, blank=True)
    day_names = models.JSONField(default=list)  # The source file's names for the days.
    # The source file's names for the periods, kept until the periods get clock times.
    hour_names = models.JSONField(default=list)
    # The days and periods that the term had before, oldest first. See DatedGrid.
    earlier_grids = models.JSONField(default=list)
    origin = models.CharField(blank=True)  # See Problem.origin.
    # Departments that belong to the term's problem even if no record refers to them.
    departments = models.ManyToManyField(Department, blank=True)
    # The terms that share this one's rooms and people. See terms.links.
    linked_terms = models.ManyToManyField("self", blank=True)
    version = models.PositiveIntegerField(default=1)  # Rises when the set-up changes.
    revision = models.UUIDField(default=uuid4)  # Renewed when the term or any record changes.

    class Meta:
        ordering = ["-first_date", "-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("terms:home", args=[self.pk])

    @property
    def is_exams(self) -> bool:
        return self.kind == self.Kind.EXAMS

    @property
    def pauses(self) -> list[Pause]:
        choices = map(Pause._make, self.pause_choices)
        return pauses_between(self.periods, choices, by_length=self.long_pauses_by_length)

    def dates(self) -> TermCalendar:
        holidays = {
            day: str(holiday)
            for holiday in (self.holiday_set.all() if self.pk else ())
            for day in days_between(
                max(holiday.first_date, self.first_date), min(holiday.last_date, self.last_date)
            )
        }
        # A later holiday or change of the term's days can leave a swap without effect.
        swaps = {
            swap.date: swap.follows
            for swap in (self.dayswap_set.all() if self.pk and not self.is_exams else ())
            if self.first_date <= swap.date <= self.last_date
            and swap.date not in holidays
            and swap.follows in self.weekdays
        }
        weeks = lay_out_weeks(
            self.first_date, self.last_date, self.weekdays, holidays, swaps, exams=self.is_exams
        )
        return TermCalendar(
            self.time_zone, self.first_date, self.last_date, weeks, holidays, self.is_exams, swaps
        )

    def grid(self) -> Grid:
        """The term's days and periods. Raises InputError if they do not form a valid grid."""
        dates = self.dates()
        breaks = {(day, period) for day, period in self.breaks}
        if self.is_exams:
            # A holiday stays in the grid, so that adding one does not renumber the days.
            closed = [day for day, date in enumerate(dates.weeks[0]) if date in dates.holidays]
            breaks.update((day, period) for day in closed for period in range(len(self.periods)))
        long_pause_starts = {pause.start for pause in self.pauses if pause.long}
        offsets = tuple((day - dates.weeks[0][0]).days for day in dates.weeks[0])
        # Offsets of consecutive days add nothing, and would change the problem's digest.
        skips_days = offsets[-1] >= len(offsets)
        return Grid(
            days=tuple(self.day_names) or day_names(dates.weeks[0], exams=self.is_exams),
            periods=tuple(Period(start, end) for start, end in self.periods),
            weeks=len(dates.weeks),
            breaks=frozenset(breaks),
            long_pauses=frozenset(
                period
                for period, (_start, end) in enumerate(self.periods)
                if end in long_pause_starts
            ),
            day_offsets=offsets if self.counts_calendar_days and skips_days else (),
        )

    def unsaved_copy(self) -> "Term":
        """A term with this one's periods, long pauses and way of counting days, to be completed."""
        names = ("periods", "long_pauses_by_length", "pause_choices", "counts_calendar_days")
        return Term(**{name: getattr(self, name) for name in names})


class Holiday(TermRecord):
    first_date = models.DateField(_("first day"))
    last_date = models.DateField(_("last day"), blank=True)

    class Meta(TermRecord.Meta):
        verbose_name = _("holiday")
        verbose_name_plural = _("holidays")


class DaySwap(TermRecord):
    """A date that has another weekday's lectures instead of its own."""

    date = models.DateField(_("date"))
    follows = models.PositiveSmallIntegerField(_("follows"), choices=WEEKDAYS)  # Monday is 0.

    class Meta(TermRecord.Meta):
        verbose_name = _("day swap")
        verbose_name_plural = _("day swaps")
        constraints = [
            *TermRecord.Meta.constraints,
            models.UniqueConstraint(fields=["term", "date"], name="one_dayswap_a_date"),
        ]


class SourceFile(models.Model):
    """A file that a term was imported from, byte for byte."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="source_files")
    name = models.CharField()
    content = models.BinaryField()
    notes = models.JSONField(default=list)  # Sentences about what was not imported.

    def __str__(self) -> str:
        return self.name
