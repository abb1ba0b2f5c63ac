from collections.abc import Iterable

from django.db import models
from django.utils.translation import gettext_lazy as _

from solver.model import Slot
from timetable_web.accounts.models import Department, Record

# Periods, and the weight of "would rather not"; None means "cannot".
Layer = tuple[frozenset[Slot], int | None]


class TermRecord(Record):
    """Its order within its term is that of its id; some rules pair lectures off in that order."""

    term = models.ForeignKey("terms.Term", models.CASCADE)

    class Meta:
        abstract = True
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["term", "code"], name="one_%(class)s_a_code")
        ]


class Departmental(models.Model):
    department = models.ForeignKey(
        Department, models.PROTECT, null=True, blank=True, verbose_name=_("department")
    )

    class Meta:
        abstract = True


class HasAvailability(TermRecord):
    """A record that can be unavailable."""

    unavailable = models.JSONField(_("unavailable"), default=list, editable=False)

    class Meta(TermRecord.Meta):
        abstract = True

    @property
    def unavailable_by_weight(self) -> list[Layer]:
        return read_layers(self.unavailable)

    @unavailable_by_weight.setter
    def unavailable_by_weight(self, layers: Iterable[Layer]) -> None:
        self.unavailable = [
            {"slots": sorted(map(list, slots)), "weight": weight} for slots, weight in layers
        ]


def read_layers(stored: list[dict]) -> list[Layer]:
    return [(frozenset(map(tuple, layer["slots"])), layer["weight"]) for layer in stored]
