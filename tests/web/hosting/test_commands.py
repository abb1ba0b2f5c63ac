"""The errors of the hosting commands, and that a refused command loses no data."""

import sqlite3
from contextlib import closing
from uuid import uuid4

import pytest
from django.core.management import CommandError, call_command
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.functions import Now

from tests.browser.live_site import ROOT
from timetable_web import command
from timetable_web.accounts.models import User
from timetable_web.hosting import backups
from timetable_web.planning.models import Worker
from timetable_web.terms.models import Term

pytestmark = pytest.mark.django_db(transaction=True)


def run_sql(path, sql):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(sql)
    return path


@pytest.fixture(scope="module")
def upgraded_database(tmp_path_factory):
    """The bytes of the stored version 1.0 database, migrated to this version."""
    path = tmp_path_factory.mktemp("stored") / "backup"
    backups._migrate(run_sql(path, (ROOT / "tests/stored/1.0/database.sql").read_text()))
    return path.read_bytes()


@pytest.fixture
def backup(upgraded_database, tmp_path):
    (tmp_path / "backup").write_bytes(upgraded_database)
    return tmp_path / "backup"


def command_error(*arguments):
    with pytest.raises(CommandError) as raised:
        call_command(*map(str, arguments))
    return str(raised.value)


def test_a_missing_or_damaged_backup_is_refused(backup, administrator):
    other = backup.with_name("other")
    assert command_error("restore", "--replace", other) == f"There is no file {other}."
    for content in (b"name,capacity\n" * 20, backup.read_bytes()[:50_000], b""):
        other.write_bytes(content)
        assert "is not a backup" in command_error("restore", "--replace", other)

    assert User.objects.get() == administrator


def test_a_backup_from_a_later_version_is_refused(backup):
    run_sql(backup, "INSERT INTO django_migrations VALUES (9999, 'terms', '9999_x', '2099-01-01')")

    assert "made by a later version" in command_error("restore", backup)


def test_data_is_replaced_only_when_asked_and_never_while_a_worker_runs(backup, administrator):
    assert "add --replace" in command_error("restore", backup)

    Worker.objects.create(process=uuid4(), queue="short", slots=1, heartbeat=Now())
    assert "Stop the site" in command_error("restore", "--replace", backup)


def test_a_restore_that_fails_halfway_changes_nothing(backup, administrator, term):
    run_sql(backup, "UPDATE publishing_release SET snapshot_id = 9999")

    assert command_error("restore", "--replace", backup).startswith("Nothing was restored")
    assert (User.objects.get(), Term.objects.get()) == (administrator, term)
    assert term.lecture_set.count() == 3


def test_a_backup_overwrites_nothing_and_names_a_missing_folder(backup):
    assert "exists already" in command_error("backup", backup)
    assert "No such file or directory" in command_error("backup", backup.parent / "missing/backup")


def test_an_older_version_does_not_start_on_a_newer_database():
    later = MigrationRecorder.Migration.objects.create(app="terms", name="9999_later")
    try:
        assert "upgraded by a later version" in command_error("prepare")
    finally:
        later.delete()


def test_a_listen_address_without_a_host_is_refused(settings):
    settings.LISTEN = "8000"

    assert "TIMETABLE_LISTEN must be like" in command_error("health", "web")


def test_the_command_lists_what_it_can_do(monkeypatch, capsys):
    monkeypatch.setattr("sys.argv", ["timetable", "--help"])

    command.main()

    assert "backup FILE" in capsys.readouterr().out
