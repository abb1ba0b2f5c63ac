"""The query parameters that narrow a list of records."""

from typing import Any

from django.db import models
from django_filters import rest_framework as filters

from timetable_web.terms.record_types import RecordType


def filters_of(entity: RecordType) -> type[filters.FilterSet]:
    """Any plain field by its value, any related record by its code, and a search as on the page."""

    def search(found: models.QuerySet, _name: str, text: str) -> models.QuerySet:
        return entity.matching(found, text)

    declared: dict[str, Any] = {"search": filters.CharFilter(method=search, max_length=200)}
    plain: dict[str, list[str]] = {}
    for name in entity.form._meta.fields or ():
        column = entity.model._meta.get_field(name)
        if column.is_relation:
            declared[name] = filters.CharFilter(f"{name}__code")
        elif isinstance(column, models.IntegerField | models.DateField):
            plain[name] = ["exact", "gte", "lte"]
        elif not isinstance(column, models.JSONField):
            plain[name] = ["exact"]
    meta = type("Meta", (), {"model": entity.model, "fields": plain})
    return type(f"{entity.model.__name__}Filters", (filters.FilterSet,), declared | {"Meta": meta})
