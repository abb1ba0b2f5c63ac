"""What every page reads from a request in the same way."""

from django.http import HttpRequest, QueryDict

PAGE_SIZE = 50


def posted(request: HttpRequest) -> QueryDict | None:
    """The data for a form, which is bound even if nothing in it was filled in."""
    return request.POST if request.method == "POST" else None


def search_text(request: HttpRequest) -> str:
    return request.GET.get("q", "").replace("\0", "").strip()[:200]
