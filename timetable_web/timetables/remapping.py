"""Renumbers placements for another grid."""

from dataclasses import replace

from solver.model import Grid, Timetable


def remap_timetable(timetable: Timetable, old: Grid, new: Grid) -> Timetable:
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
