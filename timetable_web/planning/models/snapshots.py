"""Immutable copies of a term's data, which runs, drafts and releases refer to."""

import json
from functools import lru_cache
from typing import Any

from django.db import models

from solver.formats import problem_from_json, timetable_from_json
from solver.model import Problem, Timetable
from timetable_web.terms.models import Term


class SnapshotManager(models.Manager["Snapshot"]):
    def get_queryset(self) -> models.QuerySet["Snapshot"]:
        """Defer `data`, which can be megabytes and is read only if its `Problem` is not cached."""
        return super().get_queryset().defer("data")


class Snapshot(models.Model):
    """A term's data at one moment. It never changes, and equal data is stored once."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="snapshots")
    digest = models.CharField(max_length=64)
    # Text, because PostgreSQL's JSON type would reorder the keys.
    data = models.TextField()

    objects = SnapshotManager()

    class Meta:
        base_manager_name = "objects"
        constraints = [models.UniqueConstraint(fields=["term", "digest"], name="one_snapshot")]

    def __str__(self) -> str:
        return self.digest

    @property
    def problem(self) -> Problem:
        return _load_problem(self.pk, self.digest)


@lru_cache(maxsize=8)
def _load_problem(pk: int, digest: str) -> Problem:
    """Parse a snapshot. The cache key has the digest because a restored database may reuse ids."""
    return problem_from_json(json.loads(Snapshot.objects.values_list("data", flat=True).get(pk=pk)))


def read_timetable(data: dict[str, Any] | None) -> Timetable:
    return Timetable() if data is None else timetable_from_json(data)
