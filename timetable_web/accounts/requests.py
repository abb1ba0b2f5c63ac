"""What every page reads from a request in the same way."""

from django.conf import settings
from django.http import HttpRequest, QueryDict

PAGE_SIZE = 50


def posted(request: HttpRequest) -> QueryDict | None:
    """The data for a form, which is bound even if nothing in it was filled in."""
    return request.POST if request.method == "POST" else None


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:200]


def site_address(request: HttpRequest) -> str:
    """For links that leave the site. The configured one wins, since a client chooses its Host."""
    return settings.SITE_URL or f"{request.scheme}://{request.get_host()}"
