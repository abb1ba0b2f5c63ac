"""The states that an upgrade gives to the reports of version 1.0."""

import json
import sqlite3
from contextlib import closing

import pytest

from tests.browser.live_site import ROOT
from timetable_web.hosting import backups

# Ada's stored report of Monday 09:00 is settled by release 2. Both releases block it for Emmy.
CHANGES = """
UPDATE terms_professor SET unavailable = '[{"slots": [[0, 0], [3, 0], [3, 1]], "weight": null}]'
    WHERE id = 1;
UPDATE terms_term SET periods = '[[420, 480], [480, 540], [540, 600], [600, 660], [660, 720]]',
    hour_names = '[]' WHERE id = 2;
UPDATE terms_professor SET unavailable = '[{"slots": [[1, 2]], "weight": null}]' WHERE id = 3;
"""
REPORTS = {  # By note: the term, professor, slots, times and settling release.
    "freed": (1, "ada", [[4, 0]], "Friday 09:00-10:00", None),
    "freed, then published": (1, "ada", [[2, 3]], "Wednesday 12:00-13:00", 2),
    "partly freed": (1, "ada", [[3, 0], [3, 1], [3, 2], [3, 3]], "Thursday", None),
    "overlapping": (1, "ada", [[3, 1]], "Thursday 10:00-11:00", None),
    "blocked before": (1, "emmy", [[0, 0]], "Monday 09:00-10:00", None),
    "deleted": (1, "kurt", [[0, 0]], "Monday 09:00-10:00", None),
    "period added": (2, "ada", [[1, 1]], "Tuesday 09:00-10:00", None),
}
INSERT = """
INSERT INTO publishing_changereport
    (note, term_id, code, slots, times, settled_by_id, kind, label, reported_at)
    VALUES (?, ?, ?, ?, ?, ?, 'professors', '', '2026-12-21 09:00:00')
"""


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    path = tmp_path_factory.mktemp("stored") / "database"
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript((ROOT / "tests/stored/1.0/database.sql").read_text() + CHANGES)
        for note, (term, code, slots, times, release) in REPORTS.items():
            database.execute(INSERT, (note, term, code, json.dumps(slots), times, release))
    backups._migrate(path)
    with closing(sqlite3.connect(path)) as database:
        query = (
            "SELECT note, state, settled_by_id, slots, times, earlier FROM publishing_changereport"
        )
        return {
            note: (state, release, json.loads(slots), times, json.loads(earlier))
            for note, state, release, slots, times, earlier in database.execute(query)
        }


def test_a_report_that_a_release_honoured_is_settled(upgraded):
    assert upgraded["A new committee"] == ("settled", 2, [[0, 0]], "Monday 09:00-10:00", [])


@pytest.mark.parametrize("note", ["freed", "freed, then published", "deleted"])
def test_a_report_with_nothing_blocked_is_withdrawn(upgraded, note):
    assert upgraded[note][:2] == ("withdrawn", None)


def test_a_partly_freed_report_is_narrowed(upgraded):
    assert upgraded["partly freed"] == (
        "waiting",
        None,
        [[3, 0], [3, 1]],
        "Thursday 09:00-11:00",
        [],
    )


def test_what_an_older_report_or_release_blocked_would_stay_blocked(upgraded):
    assert upgraded["overlapping"][-1] == [[3, 1, None]]
    assert upgraded["blocked before"][-1] == [[0, 0, None]]


def test_a_report_from_before_a_new_period_keeps_its_clock_time(upgraded):
    assert upgraded["period added"] == ("waiting", None, [[1, 2]], "Tuesday 09:00-10:00", [])
