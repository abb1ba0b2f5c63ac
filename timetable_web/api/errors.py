"""Turns the application's exceptions into the API's error responses."""

from typing import Any

from django.core import exceptions as django_exceptions
from rest_framework import exceptions, status, views
from rest_framework.response import Response
from rest_framework.settings import api_settings

from solver.model import InputError
from timetable_web.accounts.throttling import TooManyAttempts
from timetable_web.terms.writes.transaction import StaleVersion


class Conflict(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, StaleVersion):
        error = Conflict(str(error))
    elif isinstance(error, TooManyAttempts):
        error = exceptions.Throttled(error.seconds)
    elif isinstance(error, InputError):
        error = exceptions.ValidationError({api_settings.NON_FIELD_ERRORS_KEY: [str(error)]})
    elif isinstance(error, django_exceptions.ValidationError):
        error = to_api_error(error.update_error_dict({}))
    return views.exception_handler(error, context)


def to_api_error(errors: Any) -> exceptions.ValidationError:
    """Convert a form's errors, keyed by field, to the API's validation error."""
    api_names: dict[str, str] = {
        django_exceptions.NON_FIELD_ERRORS: api_settings.NON_FIELD_ERRORS_KEY
    }
    messages = django_exceptions.ValidationError(errors).message_dict
    return exceptions.ValidationError(
        {api_names.get(field, field): messages[field] for field in messages}
    )
