from typing import Any

from rest_framework import serializers

from solver.formats import FORMULATIONS
from solver.model.grid import MINUTES_A_DAY
from timetable_web.accounts.models import Role
from timetable_web.api.serializers.common import SlotSerializer, Strict, codes, number, version
from timetable_web.terms.forms.upload import not_too_large
from timetable_web.terms.models import HistoryEntry, Term

SIZE_CHECKS: list[Any] = [not_too_large]


class TermSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=200)
    kind = serializers.ChoiceField(Term.Kind.choices, required=False)
    first_date = serializers.DateField()
    last_date = serializers.DateField()
    time_zone = serializers.CharField(help_text="Such as Europe/Paris.")
    weekdays = serializers.ListField(
        child=number(6), min_length=1, help_text="Monday is 0. The week begins with the first."
    )
    periods = serializers.ListField(
        child=serializers.ListField(child=number(MINUTES_A_DAY), min_length=2, max_length=2),
        min_length=1,
        help_text="Each period's start and end, in minutes since midnight.",
    )
    origin = serializers.CharField(read_only=True, help_text="The format that it came from.")
    version = version()


class BreaksSerializer(Strict):
    breaks = SlotSerializer(many=True)
    version = version()


class ImportSerializer(Strict):
    file = serializers.FileField(validators=SIZE_CHECKS)
    formulation = serializers.ChoiceField(list(FORMULATIONS), required=False, allow_blank=True)
    courses_file = serializers.FileField(required=False, validators=SIZE_CHECKS)
    periods = number(least=1, required=False)


class ImportedSerializer(serializers.Serializer):
    term = serializers.IntegerField()
    notes = codes(help_text="What in the file did not reach the term.")


class HistoryEntrySerializer(serializers.ModelSerializer):
    user: Any = serializers.SlugRelatedField(slug_field="username", read_only=True, allow_null=True)

    class Meta:
        model = HistoryEntry
        fields = ["kind", "code", "label", "action", "changes", "user", "time"]


class AccountSerializer(Strict):
    id = serializers.IntegerField(read_only=True)
    username = serializers.CharField(max_length=150)
    password = serializers.CharField(write_only=True, trim_whitespace=False, required=False)
    name = serializers.CharField(required=False, allow_blank=True)
    email = serializers.CharField(required=False, allow_blank=True)
    role = serializers.ChoiceField(Role.choices)
    departments = codes(required=False, help_text="An editor's, by code.")
    professor_code = serializers.CharField(required=False, allow_blank=True)
    is_active = serializers.BooleanField(required=False)
