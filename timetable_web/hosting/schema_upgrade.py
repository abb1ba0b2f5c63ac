"""Migrates a database to this version's tables."""

from pathlib import Path

from django.conf import settings
from django.core.management import CommandError, call_command
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connection, connections
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from timetable_web.hosting.database_copy import copy_sqlite


class MigrationStatus:
    """Compares the migrations that a database has had with those of this version."""

    def __init__(self, alias: str = DEFAULT_DB_ALIAS) -> None:
        try:
            loader = MigrationLoader(connections[alias])
        except DatabaseError as error:
            raise CommandError(f"The database is out of reach: {error}") from None
        applied, known = set(loader.applied_migrations), set(loader.disk_migrations)
        self.is_empty = not any(app == "terms" for app, _ in applied)
        self.is_older = bool(known - applied)
        self.is_newer = bool(applied - known)


def upgrade() -> Path | None:
    """Apply all migrations.

    An outdated SQLite database is copied first. Return the path of that copy, if there is one.
    """
    status, copy = MigrationStatus(), None
    if status.is_newer:
        raise CommandError(
            "The database was upgraded by a later version. Install that one, or restore a backup "
            "into an empty database."
        )
    if status.is_older and not status.is_empty and connection.vendor == "sqlite":
        copy = settings.DATA_DIR / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
        copy_sqlite(Path(connection.settings_dict["NAME"]), copy)
    call_command("migrate", interactive=False, verbosity=0)
    return copy
