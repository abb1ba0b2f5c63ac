"""Days and clock times as people write them."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from solver.model import Grid, Slot
from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.sheets.text import normalise, split
from timetable_web.sheets.value_parsing import cell_error

_DASH = re.compile(r"(?<!\s)(?:\s*[-\u2013\u2014]\s*|\s+to\s+)")
_DAY_AND_TIME = re.compile(r"(.{1,200}?) (\d\d?[:.h]\d\d(?: ?\W ?\d\d?[:.h]\d\d)?)")
_TIME = re.compile(r"(\d\d?)(?:[:.,h]([0-5]\d)(?::00)?|(h))? ?(?:([ap])\.?m\.?)?")


def day_number(text: str, names: Sequence[str]) -> int:
    """By its name, or by as much of it as no other shares."""
    wanted, known = normalise(text).rstrip("."), [normalise(name) for name in names]
    if wanted in known:
        return known.index(wanted)
    begun = [day for day, name in enumerate(known) if wanted and name.startswith(wanted)]
    if len(begun) == 1:
        return begun[0]
    if begun:
        message = _("“%(text)s” could be %(one)s or %(other)s.")
        raise cell_error(message, text, one=names[begun[0]], other=names[begun[1]])
    message = _("“%(text)s” is not one of the days, which run from %(first)s to %(last)s.")
    raise cell_error(message, text, first=names[0], last=names[-1])


def day_numbers(text: str, names: Sequence[str]) -> list[int]:
    """As in "Mon, Wed-Fri"."""
    days = []
    for part in split(text, names.__contains__):
        ends = [part] if part in names else _DASH.split(part, maxsplit=1)
        first, last = day_number(ends[0], names), day_number(ends[-1], names)
        days += [(first + n) % len(names) for n in range((last - first) % len(names) + 1)]
    return list(dict.fromkeys(days))


def minutes(text: str, periods: int = 0) -> int:
    """Since midnight. A bare number is an hour, unless it could be that of one of the periods."""
    if match := _TIME.fullmatch(normalise(text)):
        hour, minute, half = int(match[1]), int(match[2] or 0), match[4]
        if match.lastindex == 1 and hour <= periods:
            message = _(
                "“%(text)s” could be an hour or a period's number. Write a time, like 9:00."
            )
            raise cell_error(message, text)
        if half and hour <= 12:
            hour = hour % 12 + 12 * (half == "p")
        if hour * 60 + minute <= MINUTES_A_DAY:
            return hour * 60 + minute
    raise cell_error(_("“%(text)s” is not a time, such as 9:00."), text)


def span(text: str, periods: int = 0) -> tuple[int, int | None]:
    """A time, or two as in "9:00-11:00"."""
    start, *end = _DASH.split(text, maxsplit=1)
    return minutes(start, periods), minutes(end[0], periods) if end else None


def starting_period(text: str, grid: Grid) -> int:
    starts = [period.start for period in grid.periods]
    if (start := span(text, len(starts))[0]) not in starts:
        message = _("No period starts at “%(text)s”. They start at %(starts)s.")
        raise cell_error(message, text, starts=", ".join(map(format_time, starts)))
    return starts.index(start)


def periods_between(start: int, end: int | None, grid: Grid) -> list[int]:
    """Those that the time touches at all. Without an end, the one that is running at `start`."""
    text = format_time(start) if end is None else f"{format_time(start)}-{format_time(end)}"
    end = start + 1 if end is None else end
    if end <= start:
        raise cell_error(_("%(text)s does not end after it starts."), text)
    found = [
        n for n, period in enumerate(grid.periods) if period.start < end and start < period.end
    ]
    if not found:
        raise cell_error(_("%(text)s is outside every period."), text)
    return found


def slots(text: str, grid: Grid) -> list[Slot]:
    """As in "Monday 09:00-11:00, Friday"."""
    found: set[Slot] = set()
    for part in split(text, grid.days.__contains__):
        day, periods = part, list(range(len(grid.periods)))
        if part not in grid.days and (timed := _DAY_AND_TIME.fullmatch(part)):
            day, periods = timed[1], periods_between(*span(timed[2], len(periods)), grid)
        found.update((day_number(day, grid.days), period) for period in periods)
    return sorted(found)
