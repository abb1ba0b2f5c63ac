"""Parses days, clock times and periods as people write them."""

import re
from collections.abc import Sequence

from django.utils.translation import gettext as _

from solver.model import Grid, Slot
from solver.model.grid import MINUTES_A_DAY, format_time, periods_touched
from timetable_web.sheets.text import normalise, split_list
from timetable_web.sheets.value_parsing import cell_error

_DASH = re.compile(r"(?<!\s)(?:\s*[-\u2013\u2014]\s*|\s+to\s+)")
_DAY_AND_TIME = re.compile(r"(.{1,200}?) (\d\d?[:.h]\d\d(?: ?\W ?\d\d?[:.h]\d\d)?)")
_TIME = re.compile(r"(\d\d?)(?:[:.,h]([0-5]\d)(?::00)?|(h))? ?(?:([ap])\.?m\.?)?")


def parse_day(text: str, day_names: Sequence[str]) -> int:
    """Return the index of the day with this name, or with this unambiguous prefix."""
    prefix, normalised = normalise(text).rstrip("."), [normalise(name) for name in day_names]
    if prefix in normalised:
        return normalised.index(prefix)
    matches = [day for day, name in enumerate(normalised) if prefix and name.startswith(prefix)]
    if len(matches) == 1:
        return matches[0]
    if matches:
        message = _("“%(text)s” could be %(one)s or %(other)s.")
        raise cell_error(message, text, one=day_names[matches[0]], other=day_names[matches[1]])
    message = _("“%(text)s” is not one of the days, which run from %(first)s to %(last)s.")
    raise cell_error(message, text, first=day_names[0], last=day_names[-1])


def parse_days(text: str, day_names: Sequence[str]) -> list[int]:
    """Parse a list of days and ranges of days, such as "Mon, Wed-Fri"."""
    days = []
    for part in split_list(text, day_names.__contains__):
        ends = [part] if part in day_names else _DASH.split(part, maxsplit=1)
        first, last = parse_day(ends[0], day_names), parse_day(ends[-1], day_names)
        days += [
            (first + offset) % len(day_names)
            for offset in range((last - first) % len(day_names) + 1)
        ]
    return list(dict.fromkeys(days))


def parse_time(text: str, period_count: int = 0) -> int:
    """Parse a clock time into minutes since midnight.

    A bare number is an hour. It is refused if it could also be the number of a period.
    """
    if match := _TIME.fullmatch(normalise(text)):
        hour, minute, meridiem = int(match[1]), int(match[2] or 0), match[4]
        if match.lastindex == 1 and hour <= period_count:
            message = _(
                "“%(text)s” could be an hour or a period's number. Write a time, like 9:00."
            )
            raise cell_error(message, text)
        if meridiem and hour <= 12:
            hour = hour % 12 + 12 * (meridiem == "p")
        if hour * 60 + minute <= MINUTES_A_DAY:
            return hour * 60 + minute
    raise cell_error(_("“%(text)s” is not a time, such as 9:00."), text)


def parse_time_range(text: str, period_count: int = 0) -> tuple[int, int | None]:
    """Parse a range such as "9:00-11:00". For a single time, the end is None."""
    start, *end = _DASH.split(text, maxsplit=1)
    return parse_time(start, period_count), parse_time(end[0], period_count) if end else None


def parse_start_period(text: str, grid: Grid) -> int:
    starts = [period.start for period in grid.periods]
    if (start := parse_time_range(text, len(starts))[0]) not in starts:
        message = _("No period starts at “%(text)s”. They start at %(starts)s.")
        raise cell_error(message, text, starts=", ".join(map(format_time, starts)))
    return starts.index(start)


def overlapping_periods(start: int, end: int | None, grid: Grid) -> list[int]:
    """Return the periods that overlap a time range, or that contain `start` if `end` is None."""
    text = format_time(start) if end is None else f"{format_time(start)}-{format_time(end)}"
    end = start + 1 if end is None else end
    if end <= start:
        raise cell_error(_("%(text)s does not end after it starts."), text)
    periods = periods_touched(grid, start, end)
    if not periods:
        raise cell_error(_("%(text)s is outside every period."), text)
    return periods


def parse_slots(text: str, grid: Grid) -> list[Slot]:
    """Parse a list of days with optional times, such as "Monday 09:00-11:00, Friday"."""
    parsed_slots: set[Slot] = set()
    for part in split_list(text, grid.days.__contains__):
        day, periods = part, list(range(len(grid.periods)))
        if part not in grid.days and (match := _DAY_AND_TIME.fullmatch(part)):
            day, periods = (
                match[1],
                overlapping_periods(*parse_time_range(match[2], len(periods)), grid),
            )
        parsed_slots.update((parse_day(day, grid.days), period) for period in periods)
    return sorted(parsed_slots)
