"""A serializer for each rule in the catalogue, built from the rule's parameters."""

from typing import Any

from drf_spectacular.utils import PolymorphicProxySerializer
from rest_framework import serializers

from solver.model import Parameter, ParameterKind, Role, Rule
from solver.model.limits import MAX_WEIGHT
from solver.rules import CATALOGUE
from timetable_web.api.serializers.common import (
    StrictSerializer,
    integer_field,
    integer_list_field,
    string_list_field,
)
from timetable_web.api.serializers.records import RecordSerializer, record_fields
from timetable_web.terms.forms.rules import SCOPE_FIELDS, SCOPE_PREFIXES
from timetable_web.terms.record_types import RECORD_TYPES


class ScopeSerializer(StrictSerializer):
    """People, narrowed by lectures, all by code. Naming none of either means all."""

    def get_fields(self) -> dict[str, serializers.Field]:
        role = serializers.ChoiceField(
            [member.value for member in Role], allow_blank=True, required=False
        )
        return {name: string_list_field(required=False) for name in SCOPE_FIELDS} | {"role": role}


class RuleSerializer(RecordSerializer):
    # Nests the form's flat fields: `scope_groups` in the form is `scope.groups` in the API.

    sentence = serializers.CharField(read_only=True)
    scope = ScopeSerializer(required=False)
    exceptions = ScopeSerializer(required=False)

    @staticmethod
    def to_form(data: dict[str, Any]) -> dict[str, Any]:
        flat = {name: value for name, value in data.items() if name not in SCOPE_PREFIXES}
        for side in data.keys() & SCOPE_PREFIXES:
            flat |= {f"{side}_{name}": data[side].get(name) for name in SCOPE_FIELDS}
        return flat

    @staticmethod
    def from_form(values: dict[str, Any]) -> dict[str, Any]:
        nested: dict[str, Any] = {}
        for name, value in values.items():
            side, _, scope_field = name.partition("_")
            if side in SCOPE_PREFIXES:
                nested.setdefault(side, {})[scope_field] = value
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
        return integer_field(parameter.most, parameter.least, **options)
    if kind is ParameterKind.CHOICE:
        return serializers.ChoiceField(list(parameter.choices), **options)
    options.update(min_length=parameter.least, required=parameter.least > 0)
    if kind is ParameterKind.TEXT:
        return serializers.CharField(max_length=parameter.most, **options)
    if kind is ParameterKind.TIMES:
        options["help_text"] = f"{parameter.label}, each as [day, period]."
        return serializers.ListField(
            child=integer_list_field(min_length=2, max_length=2), **options
        )
    return (
        integer_list_field
        if kind in (ParameterKind.DAYS, ParameterKind.PERIODS)
        else string_list_field
    )(**options)


def _rule_serializer(rule_class: type[Rule]) -> type[RuleSerializer]:
    weight_help = (
        f"Null makes it required. Otherwise it is a wish, which counts {rule_class.counts}."
    )
    fields = record_fields(RECORD_TYPES["rules"]) | {
        "kind": serializers.ChoiceField([rule_class.key]),
        "weight": integer_field(MAX_WEIGHT, required=False, allow_null=True, help_text=weight_help),
        **{
            name: _parameter_field(parameter) for name, parameter in rule_class.parameters().items()
        },
    }
    return type(
        f"{rule_class.__name__}Serializer",
        (RuleSerializer,),
        {"__doc__": rule_class.title, **fields},
    )


RULE_SERIALIZERS = {key: _rule_serializer(rule_class) for key, rule_class in CATALOGUE.items()}


def any_rule_serializer(many: bool | None = None) -> PolymorphicProxySerializer:
    """Describes, for the schema, a rule of any kind."""
    return PolymorphicProxySerializer(
        component_name="Rule",
        serializers=dict(RULE_SERIALIZERS),
        resource_type_field_name="kind",
        many=many,
    )
