"""Serializers for absences and their proposals."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from timetable_web.api.serializers.common import StrictSerializer, code_field, string_list_field
from timetable_web.api.serializers.date_changes import note_field
from timetable_web.api.serializers.published import ClockTimeField
from timetable_web.publishing.absences import hits, proposals
from timetable_web.publishing.absences.reporting import ABSENT_KINDS
from timetable_web.publishing.forms import MAX_NOTE_LENGTH
from timetable_web.publishing.models import Absence, AbsenceProposal, DateChange

Action = DateChange.Action


class NewAbsenceSerializer(StrictSerializer):
    kind = serializers.ChoiceField(ABSENT_KINDS)
    code = code_field()
    first_date = serializers.DateField()
    last_date = serializers.DateField()
    start = ClockTimeField(required=False, allow_null=True, help_text="On each of the dates.")
    end = ClockTimeField(required=False, allow_null=True, help_text="On each of the dates.")
    reason = serializers.CharField(
        required=False, allow_blank=True, max_length=MAX_NOTE_LENGTH, help_text="For the office."
    )


class HitMeetingSerializer(serializers.Serializer):
    lecture = code_field()
    name = serializers.CharField()
    date = serializers.DateField(source="key.original_date", help_text="Its original date.")
    extra = serializers.IntegerField(source="key.extra", allow_null=True)
    held_on = serializers.DateField(source="day")
    start = ClockTimeField(source="start_minute")
    end = ClockTimeField(source="end_minute")


class AbsenceSerializer(serializers.ModelSerializer):
    name = serializers.CharField(source="label")
    start = ClockTimeField(allow_null=True)
    end = ClockTimeField(allow_null=True)
    reason = serializers.SerializerMethodField(help_text="Null for those who may not read it.")
    meetings = serializers.SerializerMethodField(help_text="Those that it hits, from today on.")
    date_changes = serializers.SerializerMethodField(help_text="Accepted for it, and in force.")

    class Meta:
        model = Absence
        fields = [
            *("id", "kind", "code", "name", "first_date", "last_date", "start", "end", "reason"),
            *("reported_at", "withdrawn_at", "meetings", "date_changes"),
        ]

    def get_reason(self, absence: Absence) -> str | None:
        return self.context["reason_of"](absence)

    @extend_schema_field(HitMeetingSerializer(many=True))
    def get_meetings(self, absence: Absence) -> Any:
        meetings = hits.meetings_hit(self.context["term_releases"], absence)
        return HitMeetingSerializer(meetings, many=True).data

    def get_date_changes(self, absence: Absence) -> list[int]:
        return [change.pk for change in absence.date_changes.all() if change.in_force]


class WithdrawAbsenceSerializer(StrictSerializer):
    with_changes = serializers.BooleanField(
        default=False, help_text="Also withdraw its changes to meetings that still lie ahead."
    )


class EditedChangeSerializer(StrictSerializer):
    action = serializers.ChoiceField([Action.CANCEL, Action.MOVE, Action.SUBSTITUTE])
    new_date = serializers.DateField(required=False, allow_null=True)
    start = ClockTimeField(required=False, allow_null=True)
    end = ClockTimeField(required=False, allow_null=True)
    rooms = string_list_field(required=False, allow_null=True)
    professors = string_list_field(required=False, allow_null=True)
    note = note_field()


class ProposedChangeSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    action = serializers.CharField(source="request.action")
    lecture = code_field(source="request.lecture")
    name = serializers.CharField()
    date = serializers.DateField(source="request.date", help_text="The meeting's original date.")
    extra = serializers.IntegerField(source="request.extra", allow_null=True)
    new_date = serializers.DateField(source="request.new_date", allow_null=True)
    start = ClockTimeField(source="request.start", allow_null=True)
    end = ClockTimeField(source="request.end", allow_null=True)
    rooms = string_list_field(source="request.rooms", allow_null=True)
    professors = string_list_field(source="request.professors", allow_null=True)
    note = serializers.CharField(source="request.note")
    makes_room = serializers.BooleanField(help_text="The absence does not hit this meeting.")


class AbsenceProposalSerializer(serializers.ModelSerializer):
    changes = serializers.SerializerMethodField()

    class Meta:
        model = AbsenceProposal
        fields = ["absence", "status", "error", "changes", "accepted_at"]

    @extend_schema_field(ProposedChangeSerializer(many=True))
    def get_changes(self, proposal: AbsenceProposal) -> Any:
        return ProposedChangeSerializer(proposals.changes_of(proposal), many=True).data
