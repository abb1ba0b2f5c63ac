"""Turns what the plain functions raise into answers."""

from typing import Any

from django.core import exceptions as django
from rest_framework import exceptions, status, views
from rest_framework.response import Response
from rest_framework.settings import api_settings

from solver.model import InputError
from timetable_web.accounts.throttling import TooManyAttempts
from timetable_web.planning.drafts import editing
from timetable_web.terms.writes import transaction

CONFLICTS = (transaction.StaleVersion, editing.Conflict)


class Conflict(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, CONFLICTS):
        error = Conflict(str(error))
    elif isinstance(error, TooManyAttempts):
        error = exceptions.Throttled(error.seconds)
    elif isinstance(error, InputError):
        error = exceptions.ValidationError({api_settings.NON_FIELD_ERRORS_KEY: [str(error)]})
    elif isinstance(error, django.ValidationError):
        error = by_field(error.update_error_dict({}))
    return views.exception_handler(error, context)


def by_field(errors: Any) -> exceptions.ValidationError:
    """From a form's errors."""
    names: dict[str, str] = {django.NON_FIELD_ERRORS: api_settings.NON_FIELD_ERRORS_KEY}
    found = django.ValidationError(errors).message_dict
    return exceptions.ValidationError({names.get(name, name): found[name] for name in found})
