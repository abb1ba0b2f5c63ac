"""Keeps lectures at their times when a term's days or periods change.

A placement counts days and periods, so one added at the start would otherwise shift them all.
"""

from django.db import transaction

from solver.formats import timetable_to_json
from solver.model import Grid, Period
from timetable_web.planning.models import Draft
from timetable_web.timetables.remapping import remap_timetable


def describe_grid(grid: Grid) -> dict[str, list]:
    return {"days": list(grid.days), "periods": [[one.start, one.end] for one in grid.periods]}


def remap_draft(draft: Draft, grid: Grid) -> None:
    """Renumber the draft for `grid`, if need be. Its earlier edits can then not be undone."""
    if draft.grid == describe_grid(grid):
        return
    old = Grid(tuple(draft.grid["days"]), tuple(Period(*one) for one in draft.grid["periods"]))
    timetable = remap_timetable(draft.timetable, old, grid)
    with transaction.atomic():
        if Draft.objects.filter(pk=draft.pk, version=draft.version).update(
            grid=describe_grid(grid),
            placements=timetable_to_json(timetable),
            pinned=[code for code in draft.pinned if code in timetable],
            version=draft.version + 1,
            edits_applied=0,
        ):
            draft.edits.all().delete()
    draft.refresh_from_db()
