from dataclasses import dataclass
from datetime import date
from typing import Any

from django.core.paginator import Paginator
from django.db import models
from django.db.models.functions import Coalesce, Lower, NullIf
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.formats import date_format

from solver.model.text import join_with_and
from timetable_web.accounts.access import Request
from timetable_web.accounts.requests import PAGE_SIZE, search_text
from timetable_web.terms.models import Lecture, Term
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.views.common import term_of


@dataclass(frozen=True)
class Column:
    field: Any
    order: str  # That of the whole list: a field's name, with "-" in front for descending.

    @property
    def heading(self) -> str:
        return self.field.verbose_name

    @property
    def is_number(self) -> bool:
        return isinstance(self.field, models.IntegerField)

    @property
    def is_short(self) -> bool:
        return self.field.name == "code" or bool(self.field.choices)

    @property
    def sorts(self) -> bool:
        return not self.field.many_to_many and not isinstance(self.field, models.JSONField)

    @property
    def direction(self) -> str:
        name = self.field.name
        return {name: "ascending", f"-{name}": "descending"}.get(self.order, "")

    @property
    def next_order(self) -> str:
        return f"-{self.field.name}" if self.direction == "ascending" else self.field.name

    def text(self, record: Any) -> str:
        name = self.field.name
        value = (
            getattr(record, f"get_{name}_display")()
            if self.field.choices
            else getattr(record, name)
        )
        if self.field.many_to_many:
            value = value.all()
        if isinstance(value, list | models.QuerySet):
            return join_with_and(map(str, value), most=4)
        return (
            date_format(value) if isinstance(value, date) else "" if value is None else str(value)
        )


def list_records(request: Request, term_id: int, entity: RecordType) -> HttpResponse:
    term = term_of(request, term_id)
    names = ("name", "code", *entity.columns)
    columns = [Column(entity.model._meta.get_field(n), request.GET.get("sort", "")) for n in names]
    found = entity.matching(entity.visible(request.user, term), search_text(request))
    found = entity.prefetched(sort_records(found, columns))
    return list_page(request, term, entity, found, columns[1:], first=columns[0])


def list_page(
    request: Request, term: Term, entity: RecordType, found: Any, columns: list[Any], **context: Any
) -> HttpResponse:
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    editable = entity.editable(request.user, term).filter(pk__in=[one.pk for one in page])
    open_to_edit = set(editable.values_list("pk", flat=True))
    title = context.pop("title", _title)
    rows = [
        {
            "record": record,
            "title": title(record),
            "cells": [(column, column.text(record)) for column in columns],
            "url": record.pk in open_to_edit and entity.url("edit", term, record),
            "paint_url": entity.is_paintable and entity.url("availability", term, record),
        }
        for record in page
    ]
    context |= {"term": term, "entity": entity, "page": page, "columns": columns, "rows": rows}
    context |= {
        "search": search_text(request),
        "may_add": entity.may_add(request.user),
        "urls": {
            name.replace("-", "_"): entity.url(name, term)
            for name in ("add", "bulk-edit", "delete")
        },
    }
    return render(request, "terms/list.html", context)


def _title(record: Any) -> str:
    return record.name or str(record.course) if isinstance(record, Lecture) else str(record)


def sort_records(found: models.QuerySet, columns: list[Column]) -> models.QuerySet:
    for column in columns:
        if column.sorts and column.direction:
            key = _sort_key(column.field)
            return found.order_by(key.desc() if column.direction == "descending" else key, "pk")
    return found


def _sort_key(field: Any) -> Any:
    """Names sort as they are shown, whatever their case."""
    if field.is_relation:
        names = [f"{field.name}__name", f"{field.name}__code"]
    elif field.name == "name":
        names = [
            "name",
            *(["course__name", "course__code"] if field.model is Lecture else ["code"]),
        ]
    else:
        return models.F(field.name)
    return Lower(Coalesce(*(NullIf(name, models.Value("")) for name in names)))
