"""Helpers that read form data, search text and the site's address from a request."""

from django.conf import settings
from django.http import HttpRequest, QueryDict

PAGE_SIZE = 50


def post_data(request: HttpRequest) -> QueryDict | None:
    """Returns the data to bind a form to, even if empty, or None if the request is not a POST."""
    return request.POST if request.method == "POST" else None


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:200]


def site_address(request: HttpRequest) -> str:
    """Returns the base URL for outgoing links. The setting wins, as a client can forge Host."""
    return settings.SITE_URL or f"{request.scheme}://{request.get_host()}"
