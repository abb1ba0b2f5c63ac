"""The query parameters that filter a list of records."""

from typing import Any

from django.db import models
from django_filters import rest_framework as filters

from timetable_web.terms.record_types import RecordType


def build_filterset(record_type: RecordType) -> type[filters.FilterSet]:
    """Builds filters for plain fields by value, related records by code, and the page's search."""

    def search(records: models.QuerySet, _name: str, text: str) -> models.QuerySet:
        return record_type.matching(records, text)

    declared: dict[str, Any] = {"search": filters.CharFilter(method=search, max_length=200)}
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
    return type(
        f"{record_type.model.__name__}Filters", (filters.FilterSet,), declared | {"Meta": meta}
    )
