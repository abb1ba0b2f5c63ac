"""Fixtures for entering a term's records."""

import pytest

from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.records import validate_and_save


@pytest.fixture
def enter(term, administrator):
    """Adds a record to the term as a form would, or changes the one with the code `of`."""

    def enter(slug, of=None, *, user=administrator, **data):
        record_type = RECORD_TYPES[slug]
        record = of and record_type.visible(administrator, term).get(code=of)
        values = record_type.values(record) if record else {}
        return validate_and_save(
            record_type.form(values | data, term=term, user=user, instance=record)
        )

    return enter
