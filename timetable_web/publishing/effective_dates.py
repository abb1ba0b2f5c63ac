"""Chooses the date on which a release takes effect, so that its calendar is not left out."""

from collections.abc import Sequence
from datetime import date, timedelta

from timetable_web.publishing.stages import TakesEffect, timetable_in_force
from timetable_web.terms.dates import WEEK, TermCalendar, days_between


def usual_start(earlier: Sequence[TakesEffect], term_calendar: TermCalendar) -> date:
    """The term's first day, unless this is a change in midterm.

    A change in midterm starts next week, so that no lecture is held twice or skipped. In an exam
    session it starts tomorrow.
    """
    if not earlier:
        return term_calendar.first
    today, start = term_calendar.today(), term_calendar.first
    if term_calendar.first <= today <= term_calendar.last:
        tomorrow = today + timedelta(days=1)
        start = tomorrow if term_calendar.exams else term_calendar.week_of(today + WEEK)[0]
    # If the office chose to publish nothing for the first days, they stay empty.
    opening = min(earlier, key=lambda release: release.effective_from)
    if opening.effective_from > opening.dated_timetable.calendar.first:
        start = max(start, opening.effective_from)
    return min(start, term_calendar.last)


def dates_left_behind(
    earlier: Sequence[TakesEffect], term_calendar: TermCalendar, start: date
) -> list[date]:
    """List the coming dates before `start` that the new calendar closes, opens or swaps."""
    if not earlier:
        return []
    first = max(term_calendar.today(), min(release.effective_from for release in earlier))
    return [
        day
        for day in days_between(first, min(start, term_calendar.last))
        if day < start
        and (in_force := timetable_in_force(earlier, day))
        and in_force.calendar.weekday_followed(day) != term_calendar.weekday_followed(day)
    ]


def covering_postponement(
    earlier: Sequence[TakesEffect], term_calendar: TermCalendar, start: date
) -> date:
    """Move a start on the term's first day back to the dates on which it was going to begin.

    An earlier release would otherwise stay in force on those. Dates that are past stay as they
    were held.
    """
    if start > term_calendar.first:
        return start
    return min(dates_left_behind(earlier, term_calendar, start), default=start)
