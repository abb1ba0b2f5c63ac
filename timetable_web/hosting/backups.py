"""Backup and restore.

A backup is an SQLite database, whichever database the site uses. It records its migrations, so a
later version can read it by applying the newer ones.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import quote

from django.conf import settings
from django.core.management import CommandError
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection

from timetable_web.accounts.models import User
from timetable_web.hosting.database_copy import copy_rows, copy_sqlite, sqlite_alias
from timetable_web.hosting.schema_upgrade import MigrationStatus, upgrade
from timetable_web.hosting.subprocesses import spawn
from timetable_web.planning.models import Worker
from timetable_web.planning.runs.queue import heartbeat_expired


@contextmanager
def scratch_file(folder: Path | None = None) -> Iterator[Path]:
    with TemporaryDirectory(prefix=".timetable-", dir=folder or settings.DATA_DIR) as scratch:
        yield Path(scratch).resolve() / "backup.sqlite3"


def back_up(path: Path) -> None:
    """Write a backup to a new file, which appears only once it is complete."""
    if path.exists():
        raise CommandError(f"{path} exists already. Choose another name.")
    if (status := MigrationStatus()).is_empty:
        raise CommandError(
            "The database is empty. Run this in the site's folder, with the site's "
            "TIMETABLE_DATA_DIR and DATABASE_URL."
        )
    try:
        with scratch_file(path.parent) as partial:
            if connection.vendor == "sqlite":
                copy_sqlite(Path(connection.settings_dict["NAME"]), partial)
            elif status.is_older or status.is_newer:
                raise CommandError("The database is of another version. Back it up with that one.")
            else:
                partial.touch(0o600)
                _migrate(partial)
                with sqlite_alias(partial) as alias:
                    copy_rows(DEFAULT_DB_ALIAS, alias)
                with closing(sqlite3.connect(partial)) as database:
                    database.execute("PRAGMA journal_mode=DELETE")
            partial.rename(path)
    except (OSError, sqlite3.Error, DatabaseError) as error:
        raise CommandError(f"Could not write {path}: {_error_text(error)}") from None


def restore(path: Path, *, replace: bool) -> int:
    """Replace the site's data with a backup's, all or nothing. Return the number of rows."""
    with scratch_file() as copy:
        _copy_and_upgrade(path, copy)
        upgrade()
        if User.objects.exists() and not replace:
            raise CommandError("This installation has data. To discard that, add --replace.")
        if Worker.objects.exclude(heartbeat_expired()).exists():
            raise CommandError("Workers are running. Stop the site, then try again.")
        try:
            with sqlite_alias(copy) as alias:
                Worker.objects.using(alias).delete()
                return copy_rows(alias, DEFAULT_DB_ALIAS)
        except DatabaseError as error:
            raise CommandError(f"Nothing was restored: {error}") from None


def _copy_and_upgrade(path: Path, copy: Path) -> None:
    """Copy a backup to `copy`, check the copy, and migrate it to this version's tables."""
    if not path.is_file():
        raise CommandError(f"There is no file {path}.")
    try:
        copy_sqlite(path, copy)
        with closing(sqlite3.connect(copy)) as database:
            if (check_result := database.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(check_result)
    except sqlite3.Error as error:
        raise CommandError(f"{path} is damaged, or is not a backup: {error}.") from None
    with sqlite_alias(copy) as alias:
        status = MigrationStatus(alias)
    if status.is_empty:
        raise CommandError(f"{path} is not a backup: it has none of the site's tables.")
    if status.is_newer:
        raise CommandError(f"{path} was made by a later version. Install that one to read it.")
    if status.is_older:
        _migrate(copy)


def _migrate(path: Path) -> None:
    """Migrate an SQLite file in a subprocess, so that no migration can touch the real database."""
    url = f"sqlite:///{quote(str(path))}"
    if spawn("migrate", "--no-input", "--skip-checks", "--verbosity=0", DATABASE_URL=url).wait():
        raise CommandError("Could not give the backup this version's tables.")


def _error_text(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
