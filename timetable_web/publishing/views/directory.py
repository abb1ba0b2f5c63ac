"""Finding a timetable, or a free room."""

from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from timetable_web.accounts.access import PUBLIC, allow
from timetable_web.accounts.requests import search_text
from timetable_web.publishing import lookup
from timetable_web.publishing.forms import FreeRoomsForm
from timetable_web.publishing.labels import PLURALS
from timetable_web.publishing.term_releases import (
    TermReleases,
    by_relevance,
    own_subject,
    readable,
    readable_kinds,
)
from timetable_web.publishing.views.common import published_page, with_etag

PAGE = 120


@allow(PUBLIC)
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """A professor lands on their own week; anybody else on the search of the term under way."""
    terms, own = by_relevance(readable(request.user)), own_subject(request.user)
    if own and (theirs := next((one for one in terms if one.edition.has(own)), None)):
        return redirect("publishing:week", theirs.term, *own)
    if terms:
        return redirect("publishing:directory", terms[0].term)
    if not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    return with_etag(request, render(request, "publishing/nothing.html"))


@published_page
def directory(request: HttpRequest, term: TermReleases) -> HttpResponse:
    records = term.edition.problem.by_code
    kinds = [kind for kind in readable_kinds(request.user) if records[kind]]
    query, shown = search_text(request), request.GET.get("kind", "")
    if shown not in kinds:
        shown = "" if query else next(iter(kinds), "")
    found = lookup.search(term.edition, [shown] if shown else kinds, query)
    if query and len(found) == 1:
        return redirect("publishing:week", term.term, *found[0].subject)
    context = {
        "history": term,
        "query": query,
        "shown": shown,
        "kinds": {kind: PLURALS[kind] for kind in kinds},
        "page": Paginator(found, PAGE).get_page(request.GET.get("page")),
        "others": [one for one in readable(request.user) if one.term != term.term],
    }
    return render(request, "publishing/directory.html", context)


@published_page
def free_rooms(request: HttpRequest, term: TermReleases) -> HttpResponse:
    form = FreeRoomsForm(term.edition, request.GET)
    context: dict[str, object] = {"history": term, "form": form}
    if form.is_valid():
        day = form.cleaned_data["day"]
        context["rooms"] = lookup.free_rooms(term, **form.cleaned_data)
        context["no_teaching"] = not (term.in_force(day) or term.latest).edition.almanac.locate(day)
    return render(request, "publishing/free_rooms.html", context)
