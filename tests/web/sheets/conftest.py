"""Fixtures for the spreadsheet tests."""

import pytest

from timetable_web.sheets.importer import import_sheets


@pytest.fixture
def upload(term, administrator):
    """Imports text or bytes into the small faculty, by default as its administrator."""

    def upload(kind, content, user=administrator, into=term, name="file", **options):
        data = content.encode() if isinstance(content, str) else content
        return import_sheets(into, user, name, data, kind=kind, **options)

    return upload
