"""The backup and restore commands, on the data that each version has left in tests/stored."""

import json
import sqlite3
from contextlib import closing, suppress
from datetime import datetime
from urllib.request import urlopen

import pytest
from icalendar import Calendar

from tests.browser.live_site import ROOT, installation
from tests.servers.api_client import ApiClient
from tests.servers.services import requires_sqlite

STORED_DATABASES = sorted((ROOT / "tests/stored").glob("*/database.sql"))
PRINT_UP_TO_DATE_DRAFTS = """
from timetable_web.planning.snapshots import current_data
drafts = Draft.objects.all()
print([draft.pk for draft in drafts if draft.snapshot.digest == current_data(draft.term).digest])
"""


def rows_by_table(path):
    def comparable(value):
        """Parse JSON and times, since a copy may reorder keys or pad a time with zeros."""
        for parse in (json.loads, datetime.fromisoformat) if isinstance(value, str) else ():
            with suppress(ValueError):
                return parse(value)
        return value

    with closing(sqlite3.connect(path)) as database:
        database.row_factory = sqlite3.Row
        tables = database.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        return {
            table: [
                {column: comparable(value) for column, value in dict(row).items()}
                for row in database.execute(f"SELECT * FROM {table} ORDER BY 1")
            ]
            for (table,) in tables
            if table not in ("django_migrations", "sqlite_sequence")
        }


def events(calendar):
    properties = ("uid", "sequence", "dtstart", "dtend", "summary", "location", "rrule", "exdate")
    properties += ("recurrence-id", "rdate", "description", "dtstamp")
    components = Calendar.from_ical(calendar).walk("VEVENT")
    return [[event[name].to_ical() for name in properties if name in event] for event in components]


@pytest.mark.parametrize("stored", STORED_DATABASES, ids=lambda path: path.parent.name)
def test_a_stored_database_is_upgraded_backed_up_and_moved_with_nothing_lost(stored, tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    for folder in (old, new):
        folder.mkdir()
    with closing(sqlite3.connect(old / "timetable.sqlite3")) as database:
        database.executescript(stored.read_text())
        [(secret,)] = database.execute("SELECT secret FROM publishing_subscription")
    with installation(old, embedded=True) as site:
        site.check_output("prepare")
        site.check_output("backup", tmp_path / "before")

    with installation(new) as site:
        site.check_output("restore", tmp_path / "before")

        (tmp_path / "after").write_bytes(site.check_output("backup", "-", text=False))
        assert rows_by_table(tmp_path / "after") == rows_by_table(tmp_path / "before")
        site.serve("web", "--port=0")
        with urlopen(f"{site.url}/calendars/{secret}.ics") as feed:
            assert events(feed.read()) == events(stored.with_name("calendar.ics").read_bytes())
        api = ApiClient(site)
        assert api.get("terms/1/releases/")["count"] == 2
        assert api.post("terms/1/releases/", draft=1, confirm=True)["number"] == 3

        site.check_output(
            "restore", "--replace", "-", input=(tmp_path / "after").read_bytes(), text=False
        )
        assert ApiClient(site).get("terms/1/releases/")["count"] == 2


@requires_sqlite
def test_an_upgrade_leaves_the_meaning_of_terms_and_their_runs_and_drafts_up_to_date(tmp_path):
    with closing(sqlite3.connect(tmp_path / "timetable.sqlite3")) as database:
        database.executescript((ROOT / "tests/stored/1.0/database.sql").read_text())
    with installation(tmp_path) as site:
        site.check_output("prepare")
        site.serve("web", "--port=0")
        api = ApiClient(site)

        for term, run in ((1, 2), (2, 3)):
            assert not api.get(f"runs/{run}/")["out_of_date"]
            assert not api.get(f"terms/{term}/")["counts_calendar_days"]
        # Draft 1 was already out of date when it was stored.
        assert site.shell(PRINT_UP_TO_DATE_DRAFTS) == "[2]"
        with_lunch = api.request(
            "PATCH", "terms/2/", {"periods": [[480, 540], [540, 600], [720, 780], [780, 840]]}
        )
        assert with_lunch["pauses"] == [{"start": 600, "end": 720, "long": False}]


@requires_sqlite
def test_an_upgrade_keeps_the_database_as_it_was_and_that_copy_can_be_restored(tmp_path):
    with closing(sqlite3.connect(tmp_path / "timetable.sqlite3")) as database:
        database.executescript(
            (ROOT / "tests/stored/1.0/database.sql").read_text()
            + "DROP TABLE planning_worker; DELETE FROM django_migrations WHERE name = '0002_worker'"
        )
    with installation(tmp_path) as site:
        output = site.check_output("prepare")

        [copy] = tmp_path.glob("before-upgrade-*")
        assert str(copy) in output and "planning_worker" not in rows_by_table(copy)
        site.database.query("DELETE FROM publishing_subscription")
        site.check_output("restore", "--replace", copy)
        assert site.database.query("SELECT code FROM publishing_subscription") == [("ada",)]
