"""A published term in March 2027, and a clock that stands before it."""

from datetime import UTC, date, datetime

from tests.web.publishing.helpers import USUAL_PLACEMENTS, dated_term, publish_release


def march(day):
    return date(2027, 3, day)


def set_clock(monkeypatch, moment):
    now = datetime.fromisoformat(moment).replace(tzinfo=UTC)
    monkeypatch.setattr("django.utils.timezone.now", lambda: now)


def march_term(placements=USUAL_PLACEMENTS, holidays=(), **records):
    """Four weeks from Monday 1 March, with periods from 09:00 to 13:00."""
    term = dated_term("2027-03-01", "2027-03-26", holidays=holidays, records=records)
    return publish_release(term, placements, confirm=True).term
