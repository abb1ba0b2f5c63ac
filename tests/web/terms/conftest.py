import pytest

from timetable_web.terms.record_types import RECORD_TYPES
from timetable_web.terms.writes.records import save_values


@pytest.fixture
def enter(term, administrator):
    """Adds a record to the term as a form would, or changes the one with the code `of`."""

    def enter(slug, of=None, *, user=administrator, **data):
        entity = RECORD_TYPES[slug]
        record = of and entity.visible(administrator, term).get(code=of)
        values = entity.values(record) if record else {}
        return save_values(entity.form(values | data, term=term, user=user, instance=record))

    return enter
