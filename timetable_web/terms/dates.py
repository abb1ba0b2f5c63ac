"""Which date each day of the grid falls on."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils import dateformat, translation
from django.utils.translation import gettext as _

from solver.model import InputError

WEEK = timedelta(days=7)
LONGEST_TERM = timedelta(days=2 * 366)
SUPPORTED_YEARS = range(1900, 3000)  # Counting weeks overflows near the ends of the calendar.


@dataclass(frozen=True)
class Dates:
    """`weeks[n - 1][day]` is the date of that day in teaching week n, even if nothing is taught.

    A week without any teaching is not a teaching week. An exam session is a single long week.
    """

    weeks: tuple[tuple[date, ...], ...]
    holidays: Mapping[date, str]


def days_between(first: date, last: date) -> list[date]:
    """Every date from `first` to `last`, inclusive."""
    return [first + timedelta(days=offset) for offset in range((last - first).days + 1)]


def lay_out_weeks(
    first: date, last: date, weekdays: Sequence[int], holidays: Container[date], *, exams: bool
) -> tuple[tuple[date, ...], ...]:
    """The dates of each teaching week. Raises InputError if the term is empty or too long."""
    if first.year not in SUPPORTED_YEARS or last.year not in SUPPORTED_YEARS:
        raise InputError(_("A term must lie between the years 1900 and 2999."))
    if last - first > LONGEST_TERM:
        raise InputError(_("A term can last two years at most."))
    days = [day for day in days_between(first, last) if day.weekday() in weekdays]
    teaching_days = [day for day in days if day not in holidays]
    if not teaching_days:
        raise InputError(_("No day is left between the first day and the last, holidays aside."))
    if exams:
        return (tuple(days),)
    offsets = [timedelta(days=(weekday - weekdays[0]) % 7) for weekday in weekdays]
    week_starts = sorted(
        {day - timedelta(days=(day.weekday() - weekdays[0]) % 7) for day in teaching_days}
    )
    return tuple(tuple(start + offset for offset in offsets) for start in week_starts)


def day_names(days: Sequence[date], *, exams: bool) -> tuple[str, ...]:
    # Ignore the user's language, so that a term's problem is the same for every user.
    with translation.override(None):
        return tuple(dateformat.format(day, "D j M" if exams else "l") for day in days)
