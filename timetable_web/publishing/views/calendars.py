"""Calendar feeds, and the pages that hand out and revoke their addresses."""

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from timetable_web.accounts.access import PUBLIC, SIGNED_IN, Request, allow
from timetable_web.accounts.request_helpers import PAGE_SIZE
from timetable_web.publishing import subscriptions
from timetable_web.publishing.calendars.feed import write_feed
from timetable_web.publishing.term_releases import TermReleases, releases_by_term
from timetable_web.publishing.views.common import label_or_404, published_page, with_etag
from timetable_web.timetables.week import Subject

CALENDAR_CONTENT_TYPE = "text/calendar; charset=utf-8"


@allow(PUBLIC)
@require_safe
def feed(request: HttpRequest, secret: str) -> HttpResponse:
    if (content := subscriptions.feed_for_secret(secret)) is None:
        raise Http404
    return with_etag(
        request, HttpResponse(content, CALENDAR_CONTENT_TYPE, headers={"X-Robots-Tag": "noindex"})
    )


@allow(PUBLIC)
@require_safe
def public_feed(request: HttpRequest, kind: str, code: str) -> HttpResponse:
    """Serve a feed to readers with no account. It has only public terms, so needs no secret."""
    terms, subject = (
        tuple(term for term in releases_by_term() if term.is_public),
        Subject(kind, code),
    )
    if kind == "students" or not any(term.label(subject) for term in terms):
        raise Http404
    return with_etag(request, HttpResponse(write_feed(terms, subject), CALENDAR_CONTENT_TYPE))


@published_page
def calendar(
    request: HttpRequest, term_releases: TermReleases, kind: str, code: str
) -> HttpResponse:
    subject, subscription = Subject(kind, code), None
    if request.user.is_authenticated:
        subscription = request.user.subscriptions.filter(kind=kind, code=code).first()
        path = subscription.get_absolute_url() if subscription else ""
    else:
        path = reverse("publishing:public_feed", args=subject)
    context = {
        "term_releases": term_releases,
        "subject": subject,
        "label": label_or_404(term_releases, subject),
        "subscription": subscription,
        "address": path and request.build_absolute_uri(path),
        "webcal": f"webcal://{request.get_host()}{path}",
    }
    return render(request, "publishing/calendar.html", context)


@allow(SIGNED_IN)
@require_POST
def subscribe(request: Request, term: int, kind: str, code: str) -> HttpResponse:
    try:
        subscriptions.subscribe(request.user, Subject(kind, code))
    except ValidationError:
        raise Http404 from None
    return redirect("publishing:calendar", term, kind, code)


@allow(SIGNED_IN)
@require_safe
def addresses(request: Request) -> HttpResponse:
    page = Paginator(subscriptions.revocable_subscriptions(request.user), PAGE_SIZE).get_page(
        request.GET.get("page")
    )
    return render(request, "publishing/calendar_addresses.html", {"page": page})


@allow(SIGNED_IN)
@require_POST
def revoke(request: Request, pk: int) -> HttpResponse:
    subscription = get_object_or_404(subscriptions.revocable_subscriptions(request.user), pk=pk)
    subscription.delete()
    messages.success(request, _("That address for %s no longer works.") % subscription.label)
    return redirect("publishing:addresses")
