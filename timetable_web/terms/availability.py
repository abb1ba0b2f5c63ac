"""When a professor, group, room or course cannot meet, or would rather not."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from solver.model import Grid, Slot
from timetable_web.accounts.models import User
from timetable_web.terms import history, permissions
from timetable_web.terms.models import HasAvailability, HistoryEntry, Term
from timetable_web.terms.problems.from_problem import BATCH
from timetable_web.terms.writes.records import lock_version
from timetable_web.terms.writes.transaction import term_transaction

RATHER_NOT = 3  # The weight of a period painted "would rather not".

Availability = Mapping[Slot, int | None]  # A weight, or None for "cannot".


def availability_of(record: HasAvailability) -> dict[Slot, int | None]:
    found: dict[Slot, int | None] = {}
    for slots, weight in record.unavailable_by_weight:
        for slot in slots:
            so_far = found.get(slot, 0)
            found[slot] = None if so_far is None or weight is None else so_far + weight
    return found


def set_availability(
    record: HasAvailability, painting: Availability, *, user: User, version: int | None = None
) -> None:
    """Replace all of the record's unavailability. Raises Conflict or InputError."""
    term = record.term
    with term_transaction(term):
        before = availability_of(
            lock_version(record, record.version if version is None else version)
        )
        if (
            not permissions.availability_editable(type(record), user, term)
            .filter(pk=record.pk)
            .exists()
        ):
            raise PermissionDenied
        if before != painting:
            write_availability(term, {record: painting}, user)


def write_availability(term: Term, paintings: Mapping[Any, Availability], user: User) -> None:
    """For current records of one kind that the user may paint, within `changing`."""
    if not paintings:
        return
    grid, entries = term.grid(), []
    for record, painting in paintings.items():
        by_weight = defaultdict(set)
        for slot, weight in painting.items():
            grid.require(slot, _("An unavailability"))
            by_weight[weight].add(slot)
        changes = _differences(grid, availability_of(record), painting)
        entries.append(history.entry(term, record, HistoryEntry.Action.CHANGED, user, changes))
        record.unavailable_by_weight = [
            (frozenset(slots), weight) for weight, slots in by_weight.items()
        ]
        record.version += 1
    type(record).objects.bulk_update(paintings, ["unavailable", "version"], BATCH)
    HistoryEntry.objects.bulk_create(entries, BATCH)


def _differences(grid: Grid, before: Availability, after: Availability) -> list[list[str]]:
    found = []
    for label, cannot in ((_("Cannot"), True), (_("Would rather not"), False)):
        old, new = (
            {slot: weight for slot, weight in one.items() if (weight is None) == cannot}
            for one in (before, after)
        )
        if old != new:
            found.append([label, describe_slots(grid, old), describe_slots(grid, new)])
    return found


def describe_slots(grid: Grid, slots: Iterable[Slot]) -> str:
    """As in "Monday 09:00-11:00, Friday"."""
    return ", ".join(grid.stretches(slots))
