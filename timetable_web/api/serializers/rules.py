"""One shape for each rule of the catalogue, from its declaration."""

from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer
from rest_framework import serializers

from solver.model import Parameter, ParameterKind, Role, Rule
from solver.model.limits import MOST_WEIGHT
from solver.rules import CATALOGUE
from timetable_web.api.serializers.common import Strict, codes, number, numbers
from timetable_web.api.serializers.records import RecordSerializer, record_fields
from timetable_web.terms.forms.rules import SCOPE_FIELDS, SIDES
from timetable_web.terms.record_types import RECORD_TYPES


class ScopeSerializer(Strict):
    """People, narrowed by lectures, all by code. Naming none of either means all."""

    def get_fields(self) -> dict[str, serializers.Field]:
        role = serializers.ChoiceField(
            [one.value for one in Role], allow_blank=True, required=False
        )
        return {name: codes(required=False) for name in SCOPE_FIELDS} | {"role": role}


class RuleSerializer(RecordSerializer):
    """The form has `scope_groups` where the API has `scope.groups`."""

    sentence = serializers.CharField(read_only=True)
    scope = ScopeSerializer(required=False)
    exceptions = ScopeSerializer(required=False)

    @staticmethod
    def for_form(data: dict[str, Any]) -> dict[str, Any]:
        flat = {name: value for name, value in data.items() if name not in SIDES}
        for side in data.keys() & SIDES:
            flat |= {f"{side}_{name}": data[side].get(name) for name in SCOPE_FIELDS}
        return flat

    @staticmethod
    def from_form(values: dict[str, Any]) -> dict[str, Any]:
        nested: dict[str, Any] = {}
        for name, value in values.items():
            side, _, inner = name.partition("_")
            if side in SIDES:
                nested.setdefault(side, {})[inner] = value
            else:
                nested[name] = value
        return nested


class RuleKindSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(list(CATALOGUE))


def _parameter_field(parameter: Parameter) -> serializers.Field:
    kind = parameter.kind
    options: dict[str, Any] = {"help_text": parameter.label, "required": False}
    if kind is ParameterKind.NUMBER:
        options["help_text"] = f"{parameter.label}. If left out, {parameter.default}."
        return number(parameter.most, parameter.least, **options)
    if kind is ParameterKind.CHOICE:
        return serializers.ChoiceField(list(parameter.choices), **options)
    options.update(min_length=parameter.least, required=parameter.least > 0)
    if kind is ParameterKind.TEXT:
        return serializers.CharField(max_length=parameter.most, **options)
    if kind is ParameterKind.TIMES:
        options["help_text"] = f"{parameter.label}, each as [day, period]."
        return serializers.ListField(child=numbers(min_length=2, max_length=2), **options)
    return (numbers if kind in (ParameterKind.DAYS, ParameterKind.PERIODS) else codes)(**options)


def _serializer(kind: type[Rule]) -> type[RuleSerializer]:
    weight = f"Null makes it required. Otherwise it is a wish, which counts {kind.counts}."
    fields = record_fields(RECORD_TYPES["rules"]) | {
        "kind": serializers.ChoiceField([kind.key]),
        "weight": number(MOST_WEIGHT, required=False, allow_null=True, help_text=weight),
        **{name: _parameter_field(one) for name, one in kind.parameters().items()},
    }
    return type(f"{kind.__name__}Serializer", (RuleSerializer,), {"__doc__": kind.title, **fields})


RULE_SERIALIZERS = {key: _serializer(kind) for key, kind in CATALOGUE.items()}


def any_rule(many: bool | None = None) -> PolymorphicProxySerializer:
    return PolymorphicProxySerializer(
        component_name="Rule",
        serializers=dict(RULE_SERIALIZERS),
        resource_type_field_name="kind",
        many=many,
    )
