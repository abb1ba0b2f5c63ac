"""Serializers for terms, imported problem files and the history of changes."""

from typing import Any

from rest_framework import serializers

from solver.formats import FORMULATIONS
from solver.model.grid import MINUTES_A_DAY
from timetable_web.api.serializers.common import (
    SlotSerializer,
    StrictSerializer,
    integer_field,
    string_list_field,
    version_field,
)
from timetable_web.terms.forms.upload import validate_file_size
from timetable_web.terms.models import HistoryEntry, Term

SIZE_VALIDATORS: list[Any] = [validate_file_size]


class PauseSerializer(StrictSerializer):
    start = integer_field(MINUTES_A_DAY, help_text="In minutes since midnight.")
    end = integer_field(MINUTES_A_DAY)
    long = serializers.BooleanField(help_text="No lecture runs through a long pause.")


class TermSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    name = serializers.CharField(max_length=200)
    kind = serializers.ChoiceField(Term.Kind.choices, required=False)
    first_date = serializers.DateField()
    last_date = serializers.DateField()
    time_zone = serializers.CharField(help_text="Such as Europe/Paris.")
    weekdays = serializers.ListField(
        child=integer_field(6),
        min_length=1,
        help_text="Monday is 0. The week begins with the first.",
    )
    periods = serializers.ListField(
        child=serializers.ListField(child=integer_field(MINUTES_A_DAY), min_length=2, max_length=2),
        min_length=1,
        help_text="Each period's start and end, in minutes since midnight.",
    )
    pauses = PauseSerializer(
        many=True,
        required=False,
        help_text="The pauses between the periods. Give only those that you want to change. "
        "In a new term, a pause of 45 minutes or more is long.",
    )
    counts_calendar_days = serializers.BooleanField(
        required=False,
        allow_null=True,
        help_text="Whether weekends and other free days count in the rules on days apart and on "
        "spacing between exams. True in a new term.",
    )
    origin = serializers.CharField(read_only=True, help_text="The format that it came from.")
    version = version_field()
    notes = serializers.SerializerMethodField(
        help_text="In the answer to a change of days or periods, what to check. Else empty."
    )

    def get_notes(self, term: Term) -> list[str]:
        return self.context.get("notes", [])


class BreaksSerializer(StrictSerializer):
    breaks = SlotSerializer(many=True)
    version = version_field()


class LinkedTermsSerializer(StrictSerializer):
    linked_terms = serializers.ListField(
        child=integer_field(minimum=1), max_length=1000, help_text="The ids of other terms."
    )


class ImportSerializer(StrictSerializer):
    file = serializers.FileField(validators=SIZE_VALIDATORS)
    formulation = serializers.ChoiceField(list(FORMULATIONS), required=False, allow_blank=True)
    courses_file = serializers.FileField(required=False, validators=SIZE_VALIDATORS)
    periods = integer_field(minimum=1, required=False)


class ImportedSerializer(serializers.Serializer):
    term = serializers.IntegerField()
    notes = string_list_field(help_text="What in the file did not reach the term.")


class HistoryEntrySerializer(serializers.ModelSerializer):
    user: Any = serializers.SlugRelatedField(slug_field="username", read_only=True, allow_null=True)

    class Meta:
        model = HistoryEntry
        fields = ["kind", "code", "label", "action", "changes", "user", "time"]
