"""The settings of Django REST framework and drf-spectacular. Imported before Django is set up."""

from typing import Any

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework.authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["timetable_web.api.permissions.HasDeclaredRole"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": [
        "timetable_web.api.parsers.DepthLimitedJSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "timetable_web.api.parsers.IgnoreAcceptHeader",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_METADATA_CLASS": None,  # The schema describes the routes, not OPTIONS.
    "DEFAULT_PAGINATION_CLASS": "timetable_web.api.pagination.ListPagination",
    "DEFAULT_SCHEMA_CLASS": "timetable_web.api.schema.ApiSchema",
    "EXCEPTION_HANDLER": "timetable_web.api.errors.handle_exception",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "Timetable API",
    "DESCRIPTION": (
        "Enter a term's data, solve it, publish it and read it. Get a token from `token/` and "
        "send it as `Authorization: Token …`. Days and periods count from 0, weeks from 1."
    ),
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [],  # Keeps each list of choices beside its field.
}
