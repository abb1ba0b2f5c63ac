"""A term from Monday 1 to Friday 26 March 2027, and what its readers get."""

from datetime import date

import recurring_ical_events
from icalendar import Calendar
from rest_framework.test import APIClient

from solver.model import Lecture
from tests.web.publishing.helpers import MONDAY, TUESDAY, at, dated_term, draft_of, edit_record
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.releases import publish
from timetable_web.publishing.term_releases import releases_by_term
from timetable_web.terms.dates import TermCalendar
from timetable_web.timetables.week import Subject

PLACEMENTS = {"A": at(MONDAY, 0, "B2"), "B": at(TUESDAY, 0)}


def march_term(**fields_of_a):
    """Ada teaches Programming (A) to CS1, and Emmy teaches Algebra (B) to MA1."""
    lectures = (
        Lecture("A", course="PROG", professors=("ada",), groups=("CS1",), **fields_of_a),
        Lecture("B", course="ALG", professors=("emmy",), groups=("MA1",)),
    )
    term = dated_term("2027-03-01", "2027-03-26", records={"lectures": lectures})
    for code in ("ada", "emmy"):
        edit_record(term, "professor", code, email=f"{code}@example.org")
    return term


def set_today(monkeypatch, today):
    monkeypatch.setattr(TermCalendar, "today", lambda self: date.fromisoformat(today))


def publish_from(term, since=None, moves=None, **options):
    """Publish the usual placements with some moved, by default from the suggested date."""
    effective_from = date.fromisoformat(since) if since else None
    draft = draft_of(term, PLACEMENTS | (moves or {}))
    return publish(draft, effective_from=effective_from, **options)


def feed_dates(professor):
    feed = write_feed(tuple(releases_by_term()), Subject("professors", professor))
    events = recurring_ical_events.of(Calendar.from_ical(feed)).between(2027, 2028)
    return sorted(f"{event.start:%m-%d}" for event in events)


def send(user, method, term, route, **body):
    client = APIClient()
    client.force_authenticate(user)
    return getattr(client, method)(f"/api/v1/terms/{term.pk}/{route}", body, format="json")


def close(user, term, first, last=None):
    dates = {"first_date": first, "last_date": last or first}
    return send(user, "post", term, "holidays/", name=f"Closed {first}", **dates)
