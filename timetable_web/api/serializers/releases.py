"""Serializers for releases, their previews and their comparisons."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework import serializers

from timetable_web.api.serializers.common import (
    StrictSerializer,
    integer_field,
    string_list_field,
)
from timetable_web.api.serializers.planning import (
    CostField,
)
from timetable_web.api.serializers.published import PublishedLectureSerializer
from timetable_web.publishing.forms import MAX_NOTE_LENGTH
from timetable_web.publishing.models import Audience, Release
from timetable_web.publishing.release_comparison import AFFECTED_KINDS, ReleaseComparison
from timetable_web.publishing.releases import ReleasePreview


def note_field() -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=MAX_NOTE_LENGTH)


class SourceSerializer(StrictSerializer):
    draft = integer_field(required=False)
    run = integer_field(required=False, help_text="A finished run, in place of a draft.")

    def validate(self, data: dict[str, Any]) -> dict[str, Any]:
        if ("draft" in data) == ("run" in data):
            raise serializers.ValidationError({"draft": _("Give either a draft or a run.")})
        return data


class PublishingSerializer(SourceSerializer):
    note = note_field()
    effective_from = serializers.DateField(required=False)
    confirm = serializers.BooleanField(
        required=False, help_text="Needed with unplaced lectures or broken required rules."
    )
    notify = serializers.BooleanField(default=True, help_text="Mail those who are affected.")
    seen = serializers.CharField(
        required=False, help_text="A preview's fingerprint: publish only what that showed."
    )


class ReleaseSerializer(serializers.ModelSerializer):
    soft = CostField()

    class Meta:
        model = Release
        fields = [
            *("term", "number", "note", "effective_from", "unplaced", "hard", "soft"),
            *("published_by", "published_at"),
        ]


class ComparisonQuerySerializer(serializers.Serializer):
    against = integer_field(
        required=False, help_text="Another release. By default, the one before."
    )


class DifferenceSerializer(serializers.Serializer):
    lecture = serializers.CharField(source="code")
    before = PublishedLectureSerializer(allow_null=True)
    after = PublishedLectureSerializer(allow_null=True)


class ComparisonSerializer(serializers.Serializer):
    differences = DifferenceSerializer(many=True, source="changes")
    dates_differ = serializers.BooleanField()
    affected = serializers.SerializerMethodField()

    def get_affected(self, comparison: ReleaseComparison) -> dict[str, list[str]]:
        return {
            kind: [subject.code for subject in comparison.affected(kind)] for kind in AFFECTED_KINDS
        }


class PreviewSerializer(serializers.Serializer):
    number = serializers.IntegerField()
    fingerprint = serializers.CharField()
    effective_from = serializers.DateField(source="default_effective_date")
    unplaced = string_list_field(source="report.unplaced")
    hard = serializers.IntegerField(source="report.hard")
    comparison = ComparisonSerializer(allow_null=True)
    undoes = serializers.SerializerMethodField(
        help_text="The numbers of later releases whose changes it would take back."
    )

    def get_undoes(self, preview: ReleasePreview) -> list[int]:
        return [undone.release.number for undone in preview.undone_releases]


class AudienceSerializer(StrictSerializer, serializers.ModelSerializer):
    class Meta:
        model = Audience
        fields = ["visibility"]
        extra_kwargs = {"visibility": {"required": True}}
