from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from solver.model import Problem, Timetable
from timetable_web.planning.models.drafts import Draft
from timetable_web.planning.models.snapshots import Snapshot, read_timetable
from timetable_web.planning.models.status import UNFINISHED, Status
from timetable_web.terms.models import Term

MOST_SECONDS: int = settings.MOST_SECONDS
STANDING = ("unplaced", "hard", "soft", "moved")


class ScoredResult(models.Model):
    """The best timetable so far, and how good it is. All is null until there is one."""

    status = models.CharField(max_length=10, choices=Status, default=Status.QUEUED, db_index=True)
    placements = models.JSONField(null=True)
    unplaced = models.PositiveIntegerField(null=True)
    hard = models.PositiveIntegerField(null=True)
    soft = models.FloatField(null=True)
    moved = models.PositiveIntegerField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def is_over(self) -> bool:
        return self.status not in UNFINISHED

    @property
    def standing(self) -> dict[str, float | None]:
        return {name: getattr(self, name) for name in STANDING}


class Run(ScoredResult):
    """One solve. This row is the truth about it; a broker's message only says to look here."""

    Status = Status

    term = models.ForeignKey(Term, models.CASCADE, related_name="runs")
    snapshot = models.ForeignKey(Snapshot, models.RESTRICT, related_name="+")
    name = models.CharField(max_length=200)
    seconds = models.FloatField()
    seed = models.PositiveIntegerField(default=0)
    algorithm = models.CharField(max_length=40)
    extra_moves = models.PositiveIntegerField(default=0)
    department = models.ForeignKey(
        "accounts.Department", models.SET_NULL, null=True, related_name="+"
    )
    previous_placements = models.JSONField(null=True)  # Moving away from these counts.
    around_placements = models.JSONField(null=True)  # The draft that it starts from,
    kept = models.JSONField(default=list)  # the lectures that stay as they are there,
    pinned = models.JSONField(default=list)  # and the pins that the new draft inherits.
    makes_draft = models.BooleanField(default=True)
    draft = models.OneToOneField(Draft, models.SET_NULL, null=True, related_name="run")
    stop_requested = models.BooleanField(default=False)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("planning:run", args=[self.pk])

    @property
    def problem(self) -> Problem:
        return self.snapshot.problem

    @property
    def previous(self) -> Timetable | None:
        return (
            None if self.previous_placements is None else read_timetable(self.previous_placements)
        )

    @property
    def timetable(self) -> Timetable:
        best = self if self.placements is not None else self.best_island()
        return read_timetable(best.placements if best else None)

    def best_island(self) -> "Island | None":
        saved: list[Any] = list(
            self.islands.filter(placements__isnull=False)
            .defer("placements", "curve")
            .order_by("number")
        )
        if any(one.status == Status.FINISHED for one in saved):
            # Only at its end does a search leave out the lectures that break required rules.
            saved = [one for one in saved if one.status == Status.FINISHED or not one.hard]
        if not saved:
            return None
        fewest = min((one.unplaced + one.hard, one.moved or 0) for one in saved)
        allowed = (fewest[0], fewest[1] + self.extra_moves)
        rivals = [one for one in saved if (one.unplaced + one.hard, one.moved or 0) <= allowed]
        return min(rivals, key=lambda one: (one.soft, one.moved or 0))


class Island(ScoredResult):
    """The part of a run that one worker does. A run's islands share its time, and its best."""

    class Phase(models.TextChoices):
        STARTING = "starting", _("Getting ready")
        COMPILING = "compiling", _("Compiling the solver")
        PLACING = "placing", _("Placing the lectures")
        REPAIRING = "repairing", _("Mending broken rules")
        IMPROVING = "improving", _("Improving the timetable")

    run = models.ForeignKey(Run, models.CASCADE, related_name="islands")
    number = models.PositiveSmallIntegerField(default=0)
    sent_at = models.DateTimeField(null=True)
    # Every write by a worker names its claim, so one that was taken for dead can do no harm.
    claim = models.UUIDField(null=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    heartbeat = models.DateTimeField(null=True)
    phase = models.CharField(max_length=10, choices=Phase, default=Phase.STARTING)
    seconds_spent = models.FloatField(default=0)
    curve = models.JSONField(default=list)  # Rows of seconds, unplaced, hard and soft.

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "number"], name="one_island")]

    def __str__(self) -> str:
        return f"{self.run_id}/{self.number}"
