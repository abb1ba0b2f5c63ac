"""The serializer for accounts."""

from rest_framework import serializers

from timetable_web.accounts.models import Role
from timetable_web.api.serializers.common import StrictSerializer, string_list_field


class AccountSerializer(StrictSerializer):
    id = serializers.IntegerField(read_only=True)
    username = serializers.CharField(max_length=150)
    password = serializers.CharField(write_only=True, trim_whitespace=False, required=False)
    name = serializers.CharField(required=False, allow_blank=True)
    email = serializers.CharField(required=False, allow_blank=True)
    role = serializers.ChoiceField(Role.choices)
    departments = string_list_field(required=False, help_text="An editor's, by code.")
    professor_code = serializers.CharField(required=False, allow_blank=True)
    is_active = serializers.BooleanField(required=False)
