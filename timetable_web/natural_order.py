"""The order of everything that is listed by name: Room 1, Room 2, Room 10.

Case and accents are ignored. Sorting is done in Python, so every database gives the same order.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from django.db.models import QuerySet
from django.forms.models import ModelChoiceIterator
from natsort import natsort_keygen

from timetable_web.text_search import fold

_split_numbers = natsort_keygen()


# Making the keys is most of the work of a sort, so those of the longest list are kept.
@lru_cache(maxsize=2**17)
def natural_key(name: str) -> tuple[Any, ...]:
    return _split_numbers(fold(name))


class NaturallySorted(Sequence[Any]):
    """A queryset's rows, sorted by the first of the fields that is not empty.

    Only the rows that are asked for are loaded, so it suits a paginator. Rows with equal names
    keep the queryset's order.
    """

    def __init__(self, queryset: QuerySet, *fields: str, descending: bool = False) -> None:
        self._queryset = queryset
        keys = {
            row[0]: natural_key(next(filter(None, row[1:]), ""))
            for row in queryset.values_list("pk", *fields)
        }
        self._ids = sorted(keys, key=keys.__getitem__, reverse=descending)

    def __len__(self) -> int:
        return len(self._ids)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return rows_in_order(self._queryset, self._ids[index])
        return self._queryset.get(pk=self._ids[index])

    def __iter__(self) -> Iterator[Any]:
        return iter(self[:])


def rows_in_order(queryset: QuerySet, ids: Sequence[int]) -> list[Any]:
    """Load the rows with these ids. A row that has been deleted meanwhile is left out."""
    rows = queryset.in_bulk(ids)
    return [rows[pk] for pk in ids if pk in rows]


class NaturalChoiceIterator(ModelChoiceIterator):
    """Lists a model field's choices by name."""

    def __iter__(self) -> Iterator[Any]:
        choices = super().__iter__()
        return iter(sorted(choices, key=lambda pair: (pair[0] != "", natural_key(str(pair[1])))))
