"""Keeps lectures at their times when a term's days or periods change.

A placement counts days and periods, so one added at the start would otherwise shift them all.
"""

from dataclasses import replace

from django.db import transaction

from solver.formats import timetable_to_json
from solver.model import Grid, Period, Timetable
from timetable_web.planning.models import Draft


def describe_grid(grid: Grid) -> dict[str, list]:
    return {"days": list(grid.days), "periods": [[one.start, one.end] for one in grid.periods]}


def carry_over(timetable: Timetable, old: Grid, new: Grid) -> Timetable:
    """Lectures whose day or time is gone are left out.

    As with a term's records, periods go by position while their number stays, and days do when
    none of them is left.
    """
    days = {n: new.days.index(day) for n, day in enumerate(old.days) if day in new.days}
    if not days or old.days == new.days:
        days = {n: n for n in range(len(new.days))}
    periods = {n: n for n in range(len(new.periods))}
    if len(old.periods) != len(new.periods):
        periods = {
            before: after
            for before, was in enumerate(old.periods)
            for after, now in reversed(list(enumerate(new.periods)))
            if now.start < was.end and was.start < now.end
        }
    return Timetable(
        (code, replace(place, day=days[place.day], period=periods[place.period]))
        for code, place in timetable.items()
        if place.day in days and place.period in periods
    )


def follow_grid(draft: Draft, grid: Grid) -> None:
    """Renumber the draft for `grid`, if need be. Its earlier edits can then not be undone."""
    if draft.grid == describe_grid(grid):
        return
    old = Grid(tuple(draft.grid["days"]), tuple(Period(*one) for one in draft.grid["periods"]))
    timetable = carry_over(draft.timetable, old, grid)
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
