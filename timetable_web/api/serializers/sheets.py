"""Serializers for importing and exporting spreadsheets."""

from rest_framework import serializers

from timetable_web.api.serializers.common import StrictSerializer, string_list_field
from timetable_web.sheets.kinds import SHEET_TYPES
from timetable_web.sheets.writers import CONTENT_TYPES


class FormatQuerySerializer(serializers.Serializer):
    format = serializers.ChoiceField(list(CONTENT_TYPES), default="xlsx")


class ExportQuerySerializer(FormatQuerySerializer):
    kind = serializers.ChoiceField(list(SHEET_TYPES), required=False, help_text="Without it, all.")


class SheetSerializer(StrictSerializer):
    file = serializers.FileField()
    kind = serializers.ChoiceField(
        list(SHEET_TYPES), required=False, help_text="Without it, told from the sheets and columns."
    )
    dry_run = serializers.BooleanField(required=False, help_text="Only say what it would do.")
    add_missing = serializers.BooleanField(
        required=False, help_text="Add the people, groups and courses that rows name."
    )


class FaultSerializer(serializers.Serializer):
    sheet = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    message = serializers.CharField()


class OutcomeSerializer(serializers.Serializer):
    stored = serializers.BooleanField()
    counts = serializers.DictField(
        child=serializers.DictField(child=serializers.IntegerField()),
        help_text="For each kind, how many are new, changed and unchanged.",
    )
    notes = string_list_field()
