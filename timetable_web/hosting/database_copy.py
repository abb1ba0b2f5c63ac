"""Copies a whole database, either as an SQLite file or row by row between any two backends."""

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

ROWS_PER_BATCH = 200  # Small, because a single row may hold megabytes.


def copy_sqlite(source: Path, target: Path) -> None:
    """Copy a consistent snapshot, even while others write. The copy needs no journal file."""
    target.touch(0o600)
    with (
        closing(sqlite3.connect(f"{source.resolve().as_uri()}?mode=ro", uri=True)) as original,
        closing(sqlite3.connect(target)) as copy,
    ):
        original.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")


@contextmanager
def sqlite_alias(path: Path) -> Iterator[str]:
    """Register an SQLite file as a Django database, and yield its alias."""
    alias, database = str(path), {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections[alias] = ConnectionHandler({"default": {}, alias: database})[alias]
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias]


def copy_rows(source: str, target: str) -> int:
    """Replace all of the target's rows with the source's, atomically. Return their number."""
    models = [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy
    ]
    target_connection = connections[target]
    with (
        transaction.atomic(source),
        transaction.atomic(target),
        target_connection.cursor() as cursor,
    ):
        if connections[source].vendor == "postgresql":
            # Read every table from the same snapshot.
            with connections[source].cursor() as source_cursor:
                source_cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
        for statement in target_connection.ops.sql_flush(
            no_style(), [model._meta.db_table for model in models]
        ):
            cursor.execute(statement)
        row_count = sum(_copy_table(model, source, target) for model in models)
        for statement in target_connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)
    return row_count


def _copy_table(model: type[Model], source: str, target: str) -> int:
    """Copy a table in plain SQL, because saving through a model would reset its timestamps."""
    target_connection, fields, copied = connections[target], model._meta.local_concrete_fields, 0
    quote, placeholders = target_connection.ops.quote_name, ", ".join(["%s"] * len(fields))
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({placeholders})"
    queryset: QuerySet = QuerySet(model, using=source)
    values = queryset.values_list(*(field.attname for field in fields))
    rows = (
        [
            field.get_db_prep_save(value, target_connection)
            for field, value in zip(fields, row, strict=True)
        ]
        for row in values.order_by("pk").iterator(ROWS_PER_BATCH)
    )
    with target_connection.cursor() as cursor:
        while batch := list(islice(rows, ROWS_PER_BATCH)):
            cursor.executemany(insert, batch)
            copied += len(batch)
    return copied
