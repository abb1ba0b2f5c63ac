"""The base serializer, and shorthands for fields that many serializers use."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from solver.model.limits import LIMITS

MAX_ID = 2**31 - 1


class StrictSerializer(serializers.Serializer):
    # A class docstring would become the OpenAPI description of every subclass.

    def to_internal_value(self, data: Any) -> Any:
        """Refuses an unknown field, so that a misspelt one is not quietly dropped."""
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            errors = {ascii(name)[1:-1]: [_("There is no such field.")] for name in unknown}
            raise serializers.ValidationError(errors)
        return super().to_internal_value(data)


def code_field(**options: Any) -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, **options)


def string_list_field(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=code_field(), **options)


def integer_field(
    maximum: int = MAX_ID, minimum: int = 0, **options: Any
) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=minimum, max_value=maximum, **options)


def integer_list_field(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=integer_field(), **options)


def version_field() -> serializers.IntegerField:
    return integer_field(required=False, help_text="If given, a newer version gives 409.")


class SlotSerializer(StrictSerializer):
    day = integer_field(LIMITS["days"] - 1)
    period = integer_field(LIMITS["periods a day"] - 1)
