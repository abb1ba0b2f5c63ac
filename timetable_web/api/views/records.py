"""One set of routes for each entity. They write through the very forms that the pages show."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import ADMINISTRATORS, CONTRIBUTORS, PLANNERS
from timetable_web.api.errors import by_field
from timetable_web.api.filters import filters_of
from timetable_web.api.serializers.records import (
    AvailabilitySerializer,
    RecordSerializer,
    record_serializer,
)
from timetable_web.api.serializers.rules import RULE_SERIALIZERS, RuleKindSerializer, any_rule
from timetable_web.api.views.base import Endpoint, errors_on_field
from timetable_web.terms.availability import availability_of, set_availability
from timetable_web.terms.models import Professor, Rule, Student
from timetable_web.terms.permissions import OWNER
from timetable_web.terms.problems import current_problem
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.writes.deletion import delete_records
from timetable_web.terms.writes.records import save_record


class Records(Endpoint):
    entity: RecordType

    def get_queryset(self) -> QuerySet:
        return self.entity.prefetched(self.entity.visible(self.user, self.term))

    def list(self, request: Request, term: int) -> Response:
        page = self.paginate_queryset(self.filter_queryset(self.get_queryset()))
        return self.get_paginated_response([self.show(record) for record in page or ()])

    def retrieve(self, request: Request, term: int, pk: int) -> Response:
        return Response(self.show(self.get_object()))

    def create(self, request: Request, term: int) -> Response:
        return Response(self.save(None, {}), 201)

    def update(self, request: Request, term: int, pk: int) -> Response:
        return Response(self.save(self.editable_object(), {}))

    def partial_update(self, request: Request, term: int, pk: int) -> Response:
        record = self.editable_object()
        return Response(self.save(record, self.entity.values(record)))

    def destroy(self, request: Request, term: int, pk: int) -> Response:
        delete_records(self.entity, self.term, [self.get_object()], user=self.user)
        return Response(status=204)

    def editable_object(self) -> Any:
        record = self.get_object()
        if not self.entity.editable(self.user, self.term).filter(pk=record.pk).exists():
            raise PermissionDenied
        return record

    def shape(self, record: Any) -> type[RecordSerializer]:
        return record_serializer(self.entity)

    def show(self, record: Any) -> dict[str, Any]:
        values = self.shape(record).from_form(self.entity.values(record))
        return {"id": record.pk, **values, "version": record.version}

    def save(self, record: Any, kept: dict[str, Any]) -> dict[str, Any]:
        shape = self.shape(record)
        data = kept | shape.for_form(self.body(shape))
        if record and data.get("code", record.code) != record.code:
            raise ValidationError({"code": [_("A code cannot be changed.")]})
        form = self.entity.form(data, term=self.term, user=self.user, instance=record)
        if not form.is_valid():
            errors: Any = by_field(form.errors.as_data()).detail
            raise ValidationError(shape.from_form(errors))
        saved = save_record(form)
        return self.show(self.entity.model.objects.get(pk=saved.pk))


class PaintableRecords(Records):
    @extend_schema(request=AvailabilitySerializer, responses=AvailabilitySerializer)
    @action(["get", "put"], detail=True, writers=None)
    def availability(self, request: Request, term: int, pk: int) -> Response:
        """When it cannot meet, or would rather not. PUT replaces all of that."""
        record = self.get_object()
        if not self.entity.paintable(self.user, self.term).filter(pk=pk).exists():
            raise PermissionDenied
        if request.method == "PUT":
            self._paint(record, self.body(AvailabilitySerializer))
        periods = [
            {"day": day, "period": period, "weight": weight}
            for (day, period), weight in sorted(availability_of(record).items())
        ]
        return Response({"unavailable": periods, "version": record.version})

    def _paint(self, record: Any, data: dict[str, Any]) -> None:
        painting = {(one["day"], one["period"]): one["weight"] for one in data["unavailable"]}
        with errors_on_field("unavailable"):
            set_availability(record, painting, user=self.user, version=data.get("version"))


@extend_schema_view(
    list=extend_schema(responses=any_rule(many=True)),
    retrieve=extend_schema(responses=any_rule()),
    create=extend_schema(request=any_rule(), responses={201: any_rule()}),
    update=extend_schema(request=any_rule(), responses=any_rule()),
    partial_update=extend_schema(request=any_rule(), responses=any_rule()),
    destroy=extend_schema(responses={204: None}),
)
class Rules(Records):
    def shape(self, record: Any) -> type[RecordSerializer]:
        return RULE_SERIALIZERS[record.kind if record else self.body(RuleKindSerializer)["kind"]]

    def list(self, request: Request, term: int) -> Response:
        self.problem = current_problem(self.term)
        return super().list(request, term)

    def show(self, record: Any) -> dict[str, Any]:
        problem = getattr(self, "problem", None) or current_problem(self.term)
        return super().show(record) | {"sentence": record.statement.sentence(problem)}


def records_of(entity: RecordType) -> type[Records]:
    base = Rules if entity.model is Rule else PaintableRecords if entity.is_paintable else Records
    readers = {Professor: CONTRIBUTORS, Student: ADMINISTRATORS}.get(entity.model, PLANNERS)
    declaration = {
        "__doc__": str(entity.about),
        "entity": entity,
        "queryset": entity.model.objects.none(),
        "serializer_class": record_serializer(entity),
        "filterset_class": filters_of(entity),
        "roles": readers,
        "writers": PLANNERS if entity.model in OWNER else ADMINISTRATORS,
    }
    return type(f"{entity.model.__name__}Records", (base,), declaration)
