"""The OpenAPI schema, and a page to browse it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.views import SpectacularJSONAPIView

from timetable_web.accounts.access import PUBLIC, allow


class SchemaView(SpectacularJSONAPIView):
    roles = PUBLIC


@allow(PUBLIC)
@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    return render(request, "api/browse.html")
