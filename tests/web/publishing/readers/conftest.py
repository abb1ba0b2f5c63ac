"""A published term in March 2027, and ways to change its dates."""

from datetime import date

import pytest

from tests.web.publishing.march import march_term, publish_from, set_today
from timetable_web.publishing.date_changes.bookings import BookingRequest, book
from timetable_web.publishing.date_changes.change_requests import ChangeRequest
from timetable_web.publishing.date_changes.changes import make_change

SITE = "https://example.org"


@pytest.fixture
def term(db, monkeypatch):
    set_today(monkeypatch, "2027-02-01")
    return publish_from(march_term()).term


@pytest.fixture
def change(term, administrator):
    """Change the meeting of Programming on a day of March; `to` is its new day."""

    def change(action, day=8, to=None, **fields):
        new_date = date(2027, 3, to) if to else None
        request = ChangeRequest(action, "A", date(2027, 3, day), new_date, **fields)
        return make_change(administrator, term, request, site=SITE)

    return change


@pytest.fixture
def book_senate(term, administrator):
    """Book the Hall on Wednesday 10 March from 10:15 to 11:40."""

    def book_senate(user=administrator, **fields):
        request = BookingRequest("Senate", date(2027, 3, 10), 615, 700, ["A1"], **fields)
        return book(user, term, request, site=SITE)

    return book_senate
