"""A published term from Monday 1 to Friday 26 March 2027, seen on its first morning.

Ada has Programming in B2 on Monday and Wednesday at 09:00, and Emmy has Algebra in the Hall (A1)
on Friday at 09:00. CS1 attends all three, and Algebra is too large for B2.
"""

from datetime import UTC, datetime

import pytest
from django.utils import timezone

from tests.web.publishing.helpers import dated_term, publish_release


@pytest.fixture
def set_clock(monkeypatch):
    def set_clock(day, hour=6):
        monkeypatch.setattr(timezone, "now", lambda: datetime(2027, 3, day, hour, tzinfo=UTC))

    return set_clock


@pytest.fixture
def term(db, set_clock):
    set_clock(1)
    term = dated_term("2027-03-01", "2027-03-26")
    publish_release(term)
    return term
