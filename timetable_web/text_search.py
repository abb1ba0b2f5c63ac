"""The rule of every search on the site: each word must occur, whatever its case and accents.

Matching is done in Python, because SQLite and PostgreSQL have no common way to ignore accents.
"""

import json
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from anyascii import anyascii
from django.db import connection
from django.db.models import Q, QuerySet
from django.db.models.expressions import RawSQL

Item = TypeVar("Item")

_ARABIC_TATWEEL = "\u0640"  # It only stretches a word.


def search_list(items: Iterable[Item], query: str, text: Callable[[Item], str] = str) -> list[Item]:
    """The items whose text contains every word of the query, in the order given."""
    if not (words := _words(query)):
        return list(items)
    folded_items = ((item, fold(text(item))) for item in items)
    return [item for item, folded in folded_items if all(map(folded.__contains__, words))]


def search_queryset(
    queryset: QuerySet,
    query: str,
    fields: Sequence[str],
    related: Mapping[str, QuerySet] | None = None,
) -> QuerySet:
    """The rows that have every word of the query in some field.

    `related` maps a relation to the records that it may refer to. A word then also counts if it
    is in the code or name of a related record.
    """
    if not (words := _words(query)):
        return queryset
    own_texts = _folded_texts(queryset, fields)
    related_texts = {
        relation: _folded_texts(records, ("code", "name"))
        for relation, records in (related or {}).items()
    }
    for word in words:
        has_word = Q(pk__in=id_subquery(_ids_containing(own_texts, word)))
        for relation, texts in related_texts.items():
            if related_ids := _ids_containing(texts, word):
                linked = queryset.model.objects.filter(
                    **{f"{relation}__in": id_subquery(related_ids)}
                )
                has_word |= Q(pk__in=linked.values("pk"))
        queryset = queryset.filter(has_word)
    return queryset


def fold(text: str) -> str:
    """The text in lower case and without accents. Every script keeps its own letters."""
    if text.isascii():
        return text.lower()
    # Composing again keeps a Korean syllable from matching the start of another.
    return unicodedata.normalize("NFC", "".join(map(_fold_character, text)))


@lru_cache(maxsize=2**14)
def _fold_character(character: str) -> str:
    parts = unicodedata.normalize("NFKD", character).casefold()
    return "".join(map(_plain_form, parts))


def _plain_form(character: str) -> str:
    name, category = unicodedata.name(character, ""), unicodedata.category(character)
    if category == "Cf" or character == _ARABIC_TATWEEL or _is_optional_mark(character, name):
        return ""
    # Unicode does not decompose letters such as ł and ø, nor typographic quotes and dashes.
    if name.startswith(("LATIN", "MODIFIER LETTER")) or category in ("Nd", "Pd", "Pi", "Pf"):
        return anyascii(character).lower()
    return character


def _is_optional_mark(character: str, name: str) -> bool:
    """Whether it is an accent or a vowel point. Japanese, Indic and Thai marks are spelling."""
    return (
        unicodedata.combining(character) > 0
        and name.startswith(("COMBINING", "ARABIC", "HEBREW"))
        and "KATAKANA" not in name
    )


def _words(query: str) -> set[str]:
    # A query that folds to nothing, such as a lone accent, must not match everything.
    return set(fold(query).split() or query.split())


def _folded_texts(queryset: QuerySet, fields: Sequence[str]) -> dict[int, str]:
    rows = queryset.order_by().values_list("pk", *fields)
    return {row[0]: " ".join(map(_fold_value, row[1:])) for row in rows}


def _fold_value(value: Any) -> str:
    """Fold a field's value, which is text, a list of words, or None."""
    return fold(value if isinstance(value, str) else " ".join(value or ()))


def _ids_containing(texts: Mapping[int, str], word: str) -> list[int]:
    return [pk for pk, text in texts.items() if word in text]


def id_subquery(ids: list[int]) -> RawSQL:
    """Pass the ids as one parameter, because SQLite limits the number of parameters."""
    if connection.vendor == "sqlite":
        return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(ids)])
    return RawSQL("SELECT unnest(%s::bigint[])", ["{" + ",".join(map(str, ids)) + "}"])
