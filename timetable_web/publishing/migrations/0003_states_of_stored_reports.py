"""Gives each stored report its true state, and the best guess at what it overwrote.

Version 1.0 let a report wait, and the next release settle it, even after its periods were freed.
"""

import json
import re
from datetime import timedelta
from functools import lru_cache
from typing import Any

from django.db import migrations
from django.db.models import Q
from django.utils import dateformat, translation
from django.utils.dates import WEEKDAYS

from solver.formats import problem_from_json
from solver.model import Grid, Period, Problem, Slot
from solver.model.grid import format_time

MODELS = {"professors": "Professor", "groups": "Group", "rooms": "Room", "courses": "Course"}
Availability = dict[Slot, int | None]


def set_states(apps: Any, _schema_editor: Any) -> None:
    reports = apps.get_model("publishing", "ChangeReport").objects.order_by("pk")
    releases = apps.get_model("publishing", "Release").objects.order_by("number")
    snapshots = apps.get_model("planning", "Snapshot").objects

    @lru_cache(maxsize=4)
    def problem_of(snapshot_id: int) -> Problem:
        return problem_from_json(json.loads(snapshots.get(pk=snapshot_id).data))

    for report in reports.exclude(settled_by=None):
        problem = problem_of(report.settled_by.snapshot_id)
        if _still_blocked(report, problem.grid, _published_availability(report, problem)):
            report.state = "settled"
        else:
            report.state, report.settled_by = "withdrawn", None
        report.save()

    for report in reports.filter(state="waiting"):
        grid = _grid(report.term)
        records = apps.get_model("terms", MODELS[report.kind]).objects
        record = records.filter(term=report.term_id, code=report.code).first()
        layers = (
            [(entry["slots"], entry["weight"]) for entry in record.unavailable] if record else []
        )
        if slots := _still_blocked(report, grid, _merged(layers)):
            # The last release before the report has the only copy of the earlier availability.
            before = releases.filter(
                term=report.term_id, published_at__lt=report.reported_at
            ).last()
            earlier: Availability = {}
            if before and _same_times(problem_of(before.snapshot_id).grid, grid):
                earlier = _published_availability(report, problem_of(before.snapshot_id))
            subject = {"term": report.term_id, "kind": report.kind, "code": report.code}
            overlapping = Q(state="waiting", pk__lt=report.pk) | Q(
                state="settled", pk__gt=report.pk
            )
            for other in reports.filter(overlapping, **subject):
                earlier |= dict.fromkeys(map(tuple, other.slots))
            report.slots = sorted(map(list, slots))
            report.times = _describe(grid, slots)
            report.earlier = [[*slot, earlier[slot]] for slot in sorted(slots & earlier.keys())]
        else:
            report.state = "withdrawn"
        report.save()


def _still_blocked(report: Any, grid: Grid, availability: Availability) -> set[Slot]:
    """Return the report's slots that are blocked, numbered as in this grid."""
    blocked = {slot for slot, weight in availability.items() if weight is None}
    slots = {(day, period) for day, period in report.slots}
    if all(slot in grid for slot in slots) and _describe(grid, slots) == report.times:
        return slots & blocked
    # The grid has changed since the report. Its words still hold if days or periods were added or
    # removed, and its numbers do if they were only renamed or given other clock times.
    described = _slots_described(report.times, grid)
    if described and described <= blocked:
        return described
    return slots if slots <= blocked else described & blocked or slots & blocked


def _slots_described(times: str, grid: Grid) -> set[Slot]:
    slots = set()
    for day, name in enumerate(grid.days):
        stretch = rf"(?:^|, ){re.escape(name)}(?: (\d\d:\d\d)-(\d\d:\d\d))?(?=, |$)"
        for start, end in re.findall(stretch, times):
            slots |= {
                (day, index)
                for index, period in enumerate(grid.periods)
                if not start
                or (format_time(period.start) < end and start < format_time(period.end))
            }
    return slots


def _describe(grid: Grid, slots: set[Slot]) -> str:
    return ", ".join(grid.stretches(slots))


def _same_times(first: Grid, second: Grid) -> bool:
    return first.days == second.days and len(first.periods) == len(second.periods)


def _published_availability(report: Any, problem: Problem) -> Availability:
    return _merged(
        [
            (entry.slots, entry.weight)
            for entry in problem.unavailabilities
            if (f"{entry.owner}s", entry.code) == (report.kind, report.code)
        ]
    )


def _merged(layers: list[tuple[Any, int | None]]) -> Availability:
    weights: Availability = {}
    for slots, weight in layers:
        for day, period in slots:
            total = weights.get((day, period), 0)
            weights[day, period] = None if total is None or weight is None else total + weight
    return weights


def _grid(term: Any) -> Grid:
    """Return the term's days and periods. A migration's models do not have `Term.grid`."""
    with translation.override(None):
        if term.kind == "exams":
            offsets = range((term.last_date - term.first_date).days + 1)
            dates = (term.first_date + timedelta(days=offset) for offset in offsets)
            days = [
                dateformat.format(day, "D j M") for day in dates if day.weekday() in term.weekdays
            ]
        else:
            days = [str(WEEKDAYS[weekday]) for weekday in term.weekdays]
    return Grid(tuple(term.day_names or days), tuple(Period(*times) for times in term.periods))


class Migration(migrations.Migration):
    dependencies = [("publishing", "0002_report_states")]

    operations = [migrations.RunPython(set_states, migrations.RunPython.noop)]
