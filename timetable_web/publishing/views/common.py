"""What the published pages share: who may read them, and their ETags."""

import re
from collections.abc import Callable
from functools import wraps
from hashlib import blake2b
from typing import Any

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response, patch_cache_control
from django.views.decorators.http import require_safe

from timetable_web.accounts.access import PUBLIC, allow
from timetable_web.publishing.term_releases import TermReleases, readable, readable_kinds
from timetable_web.timetables.week import Subject

View = Callable[..., HttpResponse]
CSRF_TOKEN = re.compile(rb'name="csrfmiddlewaretoken" value="\w+"')


def with_etag(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """Give a response an ETag, and answer 304 if the reader has it already.

    The tag comes from the content, so that no release, upgrade or message can leave it stale.
    A form's token is masked anew each time, so its secret stands in for it.
    """
    if response.status_code != 200:
        return response
    if "ETag" not in response:
        content, tokens = CSRF_TOKEN.subn(b"", response.content)
        secret = request.META.get("CSRF_COOKIE", "") if tokens else ""
        response["ETag"] = f'W/"{blake2b(content + secret.encode(), digest_size=16).hexdigest()}"'
    patch_cache_control(response, private=True, no_cache=True)
    return get_conditional_response(request, etag=response["ETag"], response=response) or response


def published_page(view: View) -> View:
    """Hands the view its term's History, once it is clear that the reader may see it."""

    @wraps(view)
    def guarded(request: HttpRequest, term: int, **kwargs: Any) -> HttpResponse:
        found = readable(request.user, term_id__exact=term)
        if found and kwargs.get("kind", "groups") in readable_kinds(request.user):
            return with_etag(request, view(request, found[0], **kwargs))
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        raise PermissionDenied if found else Http404

    return allow(PUBLIC)(require_safe(guarded))


def label_or_404(term: TermReleases, subject: Subject) -> str:
    if (label := term.label(subject)) is None:
        raise Http404
    return label
