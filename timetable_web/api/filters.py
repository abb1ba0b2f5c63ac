"""The query parameters that filter the lists of records, accounts and history."""

from typing import Any

from django.db import models
from django_filters import rest_framework as filters

from timetable_web.accounts.models import User
from timetable_web.terms.models import HistoryEntry
from timetable_web.terms.record_types import RecordType
from timetable_web.text_search import search_queryset


class SearchFilters(filters.FilterSet):
    """Adds `?search=`, which looks in the model's `SEARCH_FIELDS`."""

    search = filters.CharFilter(method="filter_by_text", max_length=200)

    def filter_by_text(self, rows: models.QuerySet, _name: str, text: str) -> models.QuerySet:
        return search_queryset(rows, text, rows.model.SEARCH_FIELDS)


class AccountFilters(SearchFilters):
    class Meta:
        model = User
        fields = ["username", "role", "professor_code", "is_active"]


class HistoryFilters(SearchFilters):
    class Meta:
        model = HistoryEntry
        fields = ["kind", "code", "action"]


def build_filterset(record_type: RecordType) -> type[filters.FilterSet]:
    """Builds filters for plain fields by value, related records by code, and the page's search."""

    class RecordFilters(SearchFilters):
        def filter_by_text(self, rows: models.QuerySet, _name: str, text: str) -> models.QuerySet:
            return record_type.matching(rows, self.request.parser_context["view"].term, text)

    declared: dict[str, Any] = {}
    lookups: dict[str, list[str]] = {}
    for name in record_type.form._meta.fields or ():
        model_field = record_type.model._meta.get_field(name)
        if model_field.is_relation:
            declared[name] = filters.CharFilter(f"{name}__code")
        elif isinstance(model_field, models.IntegerField | models.DateField):
            lookups[name] = ["exact", "gte", "lte"]
        elif not isinstance(model_field, models.JSONField):
            lookups[name] = ["exact"]
    meta = type("Meta", (), {"model": record_type.model, "fields": lookups})
    return type(f"{record_type.model.__name__}Filters", (RecordFilters,), declared | {"Meta": meta})
