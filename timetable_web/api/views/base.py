from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.viewsets import GenericViewSet

from solver.model import InputError
from timetable_web.accounts.access import Roles
from timetable_web.api.errors import CONFLICTS, by_field
from timetable_web.terms.models import Term
from timetable_web.terms.permissions import visible_terms

Shape = type[BaseSerializer]


class Endpoint(GenericViewSet):
    roles: Roles
    writers: Roles | None = None
    lookup_value_converter = "int"

    @property
    def user(self) -> Any:
        return self.request.user

    @cached_property
    def term(self) -> Term:
        """The one in the address."""
        return get_object_or_404(visible_terms(self.user), pk=self.kwargs["term"])

    def body(self, shape: Shape) -> dict[str, Any]:
        return _validated(shape(data=self.request.data, partial=self.request.method == "PATCH"))

    def query(self, shape: Shape) -> dict[str, Any]:
        return _validated(shape(data=self.request.query_params))

    def answer(self, shape: Shape, value: Any, status: int = 200) -> Response:
        return Response(shape(value, context={"request": self.request}).data, status)

    def page_of(self, shape: Shape, values: Sequence[Any]) -> Response:
        return self.get_paginated_response(shape(self.paginate_queryset(values), many=True).data)


def _validated(serializer: BaseSerializer) -> dict[str, Any]:
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def valid(form: Any) -> Any:
    if not form.is_valid():
        raise by_field(form.errors.as_data())
    return form


def named(field: str, rows: QuerySet, **lookup: Any) -> Any:
    """The row that a field of the request names."""
    if (row := rows.filter(**lookup).first()) is None:
        raise ValidationError({field: [_("There is no such one here.")]})
    return row


@contextmanager
def errors_on_field(field: str) -> Iterator[None]:
    """Name the field that bad input within this block comes from."""
    try:
        yield
    except InputError as error:
        if isinstance(error, CONFLICTS):
            raise
        raise ValidationError({field: [str(error)]}) from None


def download(content: bytes | str, content_type: str, name: str) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type, headers=headers)
