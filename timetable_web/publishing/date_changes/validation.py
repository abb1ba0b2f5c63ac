"""Checks the dates, times and codes that a date change or a booking is given."""

from collections.abc import Iterable
from datetime import date

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from solver.model import InputError
from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.publishing.occurrence import Named
from timetable_web.publishing.occurrences import release_for
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.record_types import RECORD_TYPES


def require_in_term(term_releases: TermReleases, day: date) -> None:
    term_calendar = term_releases.dated_timetable.calendar
    if not term_calendar.first <= day <= term_calendar.last:
        raise InputError(
            _("%(date)s is outside the term, which runs from %(first)s to %(last)s.")
            % {
                "date": date_format(day),
                "first": date_format(term_calendar.first),
                "last": date_format(term_calendar.last),
            }
        )


def require_open(term_releases: TermReleases, day: date) -> None:
    """Refuse a date on which no meeting can be held. A weekend is not closed."""
    require_in_term(term_releases, day)
    holidays = release_for(term_releases.releases, day).dated_timetable.calendar.holidays
    if day in holidays:
        raise InputError(
            _("%(date)s is closed (%(holiday)s).")
            % {"date": date_format(day, "D j M"), "holiday": holidays[day]}
        )


def require_times(start: int, end: int) -> None:
    if end <= start:
        raise InputError(
            _("The end, %(end)s, must be later than the start, %(start)s.")
            % {"start": format_time(start), "end": format_time(end)}
        )
    if start < 0 or end > MINUTES_A_DAY:
        raise InputError(_("It would run past midnight. Give an earlier start or an end."))


def copy_records(
    term_releases: TermReleases, day: date, kind: str, codes: Iterable[str]
) -> tuple[Named, ...]:
    """Look up rooms, professors or groups in the date's release, or else in today's data."""
    codes = list(dict.fromkeys(codes))
    published = release_for(term_releases.releases, day).dated_timetable.problem.by_code[kind]
    names = {code: published[code].label for code in codes if code in published}
    if unpublished := [code for code in codes if code not in names]:
        rows = RECORD_TYPES[kind].model.objects.filter(term=term_releases.term)
        names |= {row.code: str(row) for row in rows if row.code in unpublished}
    for code in codes:
        if code not in names:
            messages = {
                "rooms": _("There is no room with the code “%s”."),
                "professors": _("There is no professor with the code “%s”."),
                "groups": _("There is no group with the code “%s”."),
            }
            raise InputError(messages[kind] % code)
    return tuple(Named(code, names[code]) for code in codes)
