"""Helpers that write thousands of rows, or their many-to-many links, in a few queries."""

from collections.abc import Iterator, Mapping, Sequence

from django.db import connection
from django.db.models import ManyToManyField

BATCH_SIZE = 2_000  # Rows in one query.


def chunks(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + BATCH_SIZE] for start in range(0, len(ids), BATCH_SIZE))


def add_links(relation: ManyToManyField, pairs: Sequence[tuple[int, int]]) -> None:
    """Insert links, given as (owner id, target id), in this order.

    It uses plain SQL, because a model instance for each pair would take several times as long.
    """
    names = relation.m2m_db_table(), relation.m2m_column_name(), relation.m2m_reverse_name()
    table, owner, target = map(connection.ops.quote_name, names)
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {table} ({owner}, {target}) VALUES (%s, %s)", pairs)


def replace_links(relation: ManyToManyField, targets: Mapping[int, Sequence[int]]) -> None:
    """Link each owner id to exactly its target ids. Links that remain keep their order."""
    links = getattr(relation.model, relation.name).through.objects
    owner, target = f"{relation.m2m_field_name()}_id", f"{relation.m2m_reverse_field_name()}_id"
    obsolete: dict[tuple[int, int], int] = {}
    for ids in chunks(list(targets)):
        rows = links.filter(**{f"{owner}__in": ids}).values_list(owner, target, "pk")
        obsolete |= {(owner_id, target_id): pk for owner_id, target_id, pk in rows}
    wanted = ((owner_id, target_id) for owner_id, ids in targets.items() for target_id in ids)
    missing = [pair for pair in wanted if obsolete.pop(pair, None) is None]
    for ids in chunks(list(obsolete.values())):
        links.filter(pk__in=ids).delete()
    add_links(relation, missing)
