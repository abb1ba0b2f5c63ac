"""Serializers for proposals, and for the lectures that no longer fit a release."""

from rest_framework import serializers

from solver.model.limits import LIMITS
from timetable_web.api.serializers.common import (
    StrictSerializer,
    integer_field,
    string_list_field,
)
from timetable_web.api.serializers.planning import (
    MoveSerializer,
    RunSerializer,
    seconds_field,
)


class HitSerializer(serializers.Serializer):
    lecture = serializers.CharField(source="code")
    name = serializers.CharField()
    place = serializers.CharField()
    reasons = string_list_field()


class NewProposalSerializer(StrictSerializer):
    seconds = seconds_field(required=False, help_text="For each of its two runs.")
    extra_moves = integer_field(LIMITS["lectures"], minimum=1, required=False)


class OptionSerializer(serializers.Serializer):
    run = RunSerializer()
    moves = MoveSerializer(many=True)


class ProposalSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    release = serializers.IntegerField()
    outdated = serializers.BooleanField()
    fewest = OptionSerializer()
    better = OptionSerializer()
