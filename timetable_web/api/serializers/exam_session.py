"""The request that makes an exam session."""

from rest_framework import serializers

from solver.model.grid import MINUTES_A_DAY
from timetable_web.api.serializers.common import integer_field, string_list_field
from timetable_web.api.serializers.terms import TermSerializer


class ExamChoiceSerializer(serializers.Serializer):
    courses = string_list_field(
        required=False,
        allow_empty=False,
        help_text="The codes of the courses that have an exam. By default, all.",
    )
    minutes = serializers.DictField(
        child=integer_field(MINUTES_A_DAY, minimum=1),
        required=False,
        help_text="Lengths by course code, rounded up to periods. By default, one period.",
    )


class ExamSessionSerializer(ExamChoiceSerializer, TermSerializer):
    schema_parts = (TermSerializer, ExamChoiceSerializer)
