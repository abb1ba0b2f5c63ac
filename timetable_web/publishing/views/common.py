"""Access checks and ETags that the published pages share."""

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
from timetable_web.publishing.term_releases import TermReleases, readable_kinds, readable_terms
from timetable_web.timetables.week import Subject

View = Callable[..., HttpResponse]
CSRF_TOKEN = re.compile(rb'name="csrfmiddlewaretoken" value="\w+"')


def with_etag(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """Give a response an ETag, and answer 304 if the reader already has that version.

    The tag is a hash of the content, so no release, upgrade or message can leave it stale. A CSRF
    token is masked differently in each response, so the CSRF secret is hashed in its place.
    """
    if response.status_code != 200:
        return response
    if "ETag" not in response:
        content, token_count = CSRF_TOKEN.subn(b"", response.content)
        secret = request.META.get("CSRF_COOKIE", "") if token_count else ""
        response["ETag"] = f'W/"{blake2b(content + secret.encode(), digest_size=16).hexdigest()}"'
    patch_cache_control(response, private=True, no_cache=True)
    return get_conditional_response(request, etag=response["ETag"], response=response) or response


def published_page(view: View) -> View:
    """Decorate a view to check read access, pass it the TermReleases, and add an ETag."""

    @wraps(view)
    def guarded(request: HttpRequest, term: int, **kwargs: Any) -> HttpResponse:
        terms = readable_terms(request.user, term_id__exact=term)
        if terms and kwargs.get("kind", "groups") in readable_kinds(request.user):
            return with_etag(request, view(request, terms[0], **kwargs))
        if not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        raise PermissionDenied if terms else Http404

    return allow(PUBLIC)(require_safe(guarded))


def label_or_404(term_releases: TermReleases, subject: Subject) -> str:
    if (label := term_releases.label(subject)) is None:
        raise Http404
    return label
