"""Serializers for reports of unavailability."""

from typing import Any

from rest_framework import serializers

from timetable_web.api.serializers.common import (
    SlotSerializer,
    StrictSerializer,
    code_field,
)
from timetable_web.api.serializers.releases import note_field
from timetable_web.publishing.forms import MAX_NOTE_LENGTH
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.rescheduling.unavailability_reports import REPORTABLE_KINDS


class NewReportSerializer(StrictSerializer):
    kind = serializers.ChoiceField(REPORTABLE_KINDS)
    code = code_field()
    slots = SlotSerializer(many=True, allow_empty=False)
    note = note_field()


class DeclineReportSerializer(StrictSerializer):
    reply = serializers.CharField(max_length=MAX_NOTE_LENGTH)


class ReportSerializer(serializers.ModelSerializer):
    settled_by: Any = serializers.SlugRelatedField(
        slug_field="number", read_only=True, allow_null=True
    )

    class Meta:
        model = ChangeReport
        fields = [
            "id",
            "kind",
            "code",
            "times",
            "note",
            "reported_at",
            "settled_by",
            "state",
            "reply",
        ]
        read_only_fields = ["state", "reply"]
