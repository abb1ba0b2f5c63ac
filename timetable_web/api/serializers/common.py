from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from solver.model.limits import LIMITS

MOST_ID = 2**31 - 1


class Strict(serializers.Serializer):
    """Refuses a field that it does not know, so that a misspelt one is not quietly dropped."""

    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            errors = {ascii(name)[1:-1]: [_("There is no such field.")] for name in unknown}
            raise serializers.ValidationError(errors)
        return super().to_internal_value(data)


def code(**options: Any) -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, **options)


def codes(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=code(), **options)


def number(most: int = MOST_ID, least: int = 0, **options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=least, max_value=most, **options)


def numbers(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=number(), **options)


def version() -> serializers.IntegerField:
    return number(required=False, help_text="If given, a newer version gives 409.")


class SlotSerializer(Strict):
    day = number(LIMITS["days"] - 1)
    period = number(LIMITS["periods a day"] - 1)
