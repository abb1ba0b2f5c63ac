"""Keeps waiting reports of unavailabilities at their times when a term's grid changes."""

from collections import defaultdict
from typing import Any

from django.utils.translation import gettext as _

from timetable_web.publishing.models import ChangeReport
from timetable_web.terms.availability import Availability
from timetable_web.terms.grid_mapping import GridMapping
from timetable_web.terms.models import Term
from timetable_web.terms.writes.grid_warnings import GridWarning


def remap_reports(term: Term, mapping: GridMapping, **_signal: Any) -> list[GridWarning]:
    """Answer `grid_changed`. A report whose times are all gone keeps its words, and no slots.

    That report is then withdrawn, like any other that no longer blocks a slot.
    """
    grid, emptied = term.grid(), []
    for report in term.change_reports.filter(state=ChangeReport.State.WAITING):
        if slots := mapping.slots(report.slots):
            report.set_slots(slots, grid, _remap_availability(report.earlier_availability, mapping))
        else:
            report.slots, report.earlier = [], []
            emptied.append(f"{report.label} ({report.times})")
        report.save(update_fields=["slots", "times", "earlier"])
    message = _("These reports are withdrawn, because their times are gone:")
    return [GridWarning(message, emptied)] if emptied else []


def _remap_availability(availability: Availability, mapping: GridMapping) -> Availability:
    """Where periods merge, "cannot" outranks "would rather not", and a higher weight a lower."""
    slots_by_weight = defaultdict(list)
    for slot, weight in availability.items():
        slots_by_weight[weight].append(slot)
    weakest_first = sorted(slots_by_weight, key=lambda weight: (weight is None, weight or 0))
    return {
        slot: weight for weight in weakest_first for slot in mapping.slots(slots_by_weight[weight])
    }
