"""The shape of each entity, from the columns that its form edits. The form does the judging."""

from functools import cache
from typing import Any

from django.db import models
from rest_framework import serializers

from solver.model.limits import MOST_WEIGHT
from timetable_web.api.serializers.common import (
    SlotSerializer,
    Strict,
    code,
    codes,
    number,
    numbers,
    version,
)
from timetable_web.terms.record_types import RecordType

LISTS_OF_NUMBERS = ("starts", "week_numbers")  # The other JSON columns hold words.


class RecordSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    version = version()

    @staticmethod
    def for_form(data: dict[str, Any]) -> dict[str, Any]:
        return data

    @staticmethod
    def from_form(values: dict[str, Any]) -> dict[str, Any]:
        return values


def record_fields(entity: RecordType) -> dict[str, serializers.Field]:
    asked = entity.form.base_fields
    return {
        name: _field(entity.model._meta.get_field(name), asked[name].required)
        for name in entity.form._meta.fields or ()
    }


@cache
def record_serializer(entity: RecordType) -> type[RecordSerializer]:
    return type(f"{entity.model.__name__}Serializer", (RecordSerializer,), record_fields(entity))


def _field(column: Any, required: bool) -> serializers.Field:
    options: dict[str, Any] = {"required": required and not column.has_default()}
    if column.help_text:
        options["help_text"] = column.help_text
    if column.many_to_many:
        return codes(**options)
    if column.is_relation:
        return code(allow_null=column.null, **options)
    if column.choices:
        return serializers.ChoiceField(column.choices, allow_blank=column.blank, **options)
    if isinstance(column, models.JSONField):
        return numbers(**options) if column.name in LISTS_OF_NUMBERS else codes(**options)
    if isinstance(column, models.IntegerField):
        return number(allow_null=column.null, **options)
    if isinstance(column, models.BooleanField):
        return serializers.BooleanField(**options)
    if isinstance(column, models.DateField):
        return serializers.DateField(**options)
    return code(allow_blank=True, **options)


class UnavailablePeriodSerializer(SlotSerializer):
    weight = number(
        MOST_WEIGHT,
        allow_null=True,
        default=None,
        help_text='Null means "cannot"; a number, "would rather not".',
    )


class AvailabilitySerializer(Strict):
    unavailable = UnavailablePeriodSerializer(many=True)
    version = version()
