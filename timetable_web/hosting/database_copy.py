"""Copies whole databases: an SQLite file as it is, or row by row between any two."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path

from django.apps import apps
from django.core.management.color import no_style
from django.db import connections, transaction
from django.db.models import Model, QuerySet
from django.db.utils import ConnectionHandler

BATCH = 200  # Rows; one may hold megabytes.


def copy_sqlite(source: Path, target: Path) -> None:
    """The copy is of one moment, even while others write, and needs no journal beside it."""
    target.touch(0o600)
    with (
        closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        original.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")


@contextmanager
def opened(path: Path) -> Iterator[str]:
    """Yields the alias under which Django knows this SQLite file."""
    alias, database = str(path), {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections[alias] = ConnectionHandler({"default": {}, alias: database})[alias]
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias]


def copy_rows(source: str, target: str) -> int:
    """Replace all of one database's rows with another's, all or nothing. Returns their number."""
    tables = [
        table
        for table in apps.get_models(include_auto_created=True)
        if table._meta.managed and not table._meta.proxy
    ]
    into = connections[target]
    with transaction.atomic(source), transaction.atomic(target), into.cursor() as cursor:
        if connections[source].vendor == "postgresql":
            with connections[source].cursor() as reader:  # Every table as it is at one moment.
                reader.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        for statement in into.ops.sql_flush(no_style(), [one._meta.db_table for one in tables]):
            cursor.execute(statement)
        rows = sum(_copy_table(table, source, target) for table in tables)
        for statement in into.ops.sequence_reset_sql(no_style(), tables):
            cursor.execute(statement)
    return rows


def _copy_table(table: type[Model], source: str, target: str) -> int:
    """In plain SQL, because saving through a model would stamp rows with the present time."""
    into, fields, copied = connections[target], table._meta.local_concrete_fields, 0
    quoted, blanks = into.ops.quote_name, ", ".join(["%s"] * len(fields))
    columns = ", ".join(quoted(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quoted(table._meta.db_table)} ({columns}) VALUES ({blanks})"
    every: QuerySet = QuerySet(table, using=source)
    values = every.values_list(*(field.attname for field in fields))
    rows = (
        [field.get_db_prep_save(value, into) for field, value in zip(fields, row, strict=True)]
        for row in values.order_by("pk").iterator(BATCH)
    )
    with into.cursor() as cursor:
        while batch := list(islice(rows, BATCH)):
            cursor.executemany(insert, batch)
            copied += len(batch)
    return copied
