"""The OpenAPI schema, and a page for browsing it."""

from functools import cache

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer

from timetable_web.accounts.access import PUBLIC, allow


@cache
def _render_schema() -> bytes:
    """Renders the schema once, because that takes a second and the route is public."""
    with translation.override(None):
        document = SchemaGenerator().get_schema(public=True)
        return OpenApiJsonRenderer().render(document, renderer_context={})


@allow(PUBLIC)
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_render_schema(), "application/json")


@allow(PUBLIC)
@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    return render(request, "api/browse.html")
