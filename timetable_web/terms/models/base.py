"""Abstract base models for the records of a term."""

from collections.abc import Iterable

from django.db import models
from django.utils.translation import gettext_lazy as _

from solver.model import Owner, Slot
from timetable_web.accounts.models import Department, Record

# Unavailable slots that share a "would rather not" weight. A weight of None means "cannot".
WeightedSlots = tuple[frozenset[Slot], int | None]
# The kinds of record that have an availability of their own.
AVAILABILITY_OWNERS = (Owner.PROFESSOR, Owner.GROUP, Owner.ROOM, Owner.COURSE)


class TermRecord(Record):
    """A record that belongs to one term.

    Records are ordered by id, which matters because some rules pair lectures in that order.
    """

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
    """A record that can be unavailable in some periods."""

    unavailable = models.JSONField(_("unavailable"), default=list, editable=False)

    class Meta(TermRecord.Meta):
        abstract = True

    @property
    def unavailable_by_weight(self) -> list[WeightedSlots]:
        return read_unavailable(self.unavailable)

    @unavailable_by_weight.setter
    def unavailable_by_weight(self, entries: Iterable[WeightedSlots]) -> None:
        self.unavailable = [
            {"slots": sorted(map(list, slots)), "weight": weight} for slots, weight in entries
        ]


def read_unavailable(stored: list[dict]) -> list[WeightedSlots]:
    return [(frozenset(map(tuple, entry["slots"])), entry["weight"]) for entry in stored]
