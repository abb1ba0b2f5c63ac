"""A backup is an SQLite database, whatever the site runs on.

So it says which migrations it has had, and a later version reads it by applying the rest.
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
from timetable_web.hosting.database_copy import copy_rows, copy_sqlite, opened
from timetable_web.hosting.schema_upgrade import Schema, upgrade
from timetable_web.hosting.subprocesses import spawn
from timetable_web.planning.models import Worker
from timetable_web.planning.runs.queue import dead


@contextmanager
def scratch_file(folder: Path | None = None) -> Iterator[Path]:
    with TemporaryDirectory(prefix=".timetable-", dir=folder or settings.DATA_DIR) as scratch:
        yield Path(scratch).resolve() / "backup.sqlite3"


def back_up(path: Path) -> None:
    """The file appears only once it is whole."""
    if path.exists():
        raise CommandError(f"{path} exists already. Choose another name.")
    if (schema := Schema()).is_empty:
        raise CommandError(
            "The database is empty. Run this in the site's folder, with the site's "
            "TIMETABLE_DATA_DIR and DATABASE_URL."
        )
    try:
        with scratch_file(path.parent) as draft:
            if connection.vendor == "sqlite":
                copy_sqlite(Path(connection.settings_dict["NAME"]), draft)
            elif schema.is_older or schema.is_newer:
                raise CommandError("The database is of another version. Back it up with that one.")
            else:
                draft.touch(0o600)
                _migrate(draft)
                with opened(draft) as backup:
                    copy_rows(DEFAULT_DB_ALIAS, backup)
                with closing(sqlite3.connect(draft)) as whole:
                    whole.execute("PRAGMA journal_mode=DELETE")
            draft.rename(path)
    except (OSError, sqlite3.Error, DatabaseError) as error:
        raise CommandError(f"Could not write {path}: {_cause(error)}") from None


def restore(path: Path, *, replace: bool) -> int:
    """All or nothing. Returns the number of rows."""
    with scratch_file() as copy:
        _read(path, copy)
        upgrade()
        if User.objects.exists() and not replace:
            raise CommandError("This installation has data. To discard that, add --replace.")
        if Worker.objects.exclude(dead()).exists():
            raise CommandError("Workers are running. Stop the site, then try again.")
        try:
            with opened(copy) as backup:
                Worker.objects.using(backup).delete()
                return copy_rows(backup, DEFAULT_DB_ALIAS)
        except DatabaseError as error:
            raise CommandError(f"Nothing was restored: {error}") from None


def _read(path: Path, copy: Path) -> None:
    """Leave in `copy` the same data in this version's tables."""
    if not path.is_file():
        raise CommandError(f"There is no file {path}.")
    try:
        copy_sqlite(path, copy)
        with closing(sqlite3.connect(copy)) as database:
            if (verdict := database.execute("PRAGMA quick_check").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict)
    except sqlite3.Error as error:
        raise CommandError(f"{path} is damaged, or is not a backup: {error}.") from None
    with opened(copy) as backup:
        schema = Schema(backup)
    if schema.is_empty:
        raise CommandError(f"{path} is not a backup: it has none of the site's tables.")
    if schema.is_newer:
        raise CommandError(f"{path} was made by a later version. Install that one to read it.")
    if schema.is_older:
        _migrate(copy)


def _migrate(path: Path) -> None:
    """In a process where it is the only database, so that no migration can touch the real one."""
    url = f"sqlite:///{quote(str(path))}"
    if spawn("migrate", "--no-input", "--skip-checks", "--verbosity=0", DATABASE_URL=url).wait():
        raise CommandError("Could not give the backup this version's tables.")


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
