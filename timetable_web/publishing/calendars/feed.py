"""Writes the iCalendar file of one professor, group, room, course or student."""

from datetime import date, timedelta
from functools import lru_cache

from icalendar import Calendar, Timezone

from timetable_web.publishing.calendars.events import events_of, ical_text
from timetable_web.publishing.calendars.series import series_of
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.timetables.week import Subject

REFRESH_INTERVAL = timedelta(hours=1)


@lru_cache(maxsize=512)
def write_feed(terms: tuple[TermReleases, ...], subject: Subject) -> bytes:
    """Return the subject's calendar for these terms. Equal terms give equal bytes."""
    calendar = Calendar()
    calendar.add("prodid", "-//Timetable//Published timetable//EN")
    calendar.add("version", "2.0")
    name = next(filter(None, (term.label(subject) for term in terms)), subject.code)
    for key in ("name", "x-wr-calname"):
        calendar.add(key, ical_text(name))
    calendar.refresh_interval = REFRESH_INTERVAL
    calendar.add("x-published-ttl", "PT1H")  # Outlook's name for the refresh interval.
    all_series = [series for term in terms for series in series_of(term, subject)]
    starts = [
        occurrence.start
        for series in all_series
        for occurrence in (*series.planned, *series.held.values())
    ]
    for zone in sorted({str(start.tzinfo) for start in starts} - {"UTC"}):
        calendar.add_component(_timezone_component(zone, min(starts).year, max(starts).year))
    for series in all_series:
        for event in events_of(series):
            calendar.add_component(event)
    return calendar.to_ical()


@lru_cache(maxsize=32)
def _timezone_component(name: str, first_year: int, last_year: int) -> Timezone:
    return Timezone.from_tzid(
        name, first_date=date(first_year - 1, 12, 1), last_date=date(last_year + 1, 2, 1)
    )
