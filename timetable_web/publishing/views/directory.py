"""Pages for finding a timetable."""

from django.contrib.auth.views import redirect_to_login
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from timetable_web.accounts.access import PUBLIC, allow
from timetable_web.accounts.request_helpers import search_text
from timetable_web.publishing import lookup
from timetable_web.publishing.labels import KIND_PLURALS
from timetable_web.publishing.term_releases import (
    TermReleases,
    own_subject,
    readable_kinds,
    readable_terms,
    sort_by_relevance,
)
from timetable_web.publishing.views.common import published_page, with_etag

DIRECTORY_PAGE_SIZE = 120


@allow(PUBLIC)
@require_safe
def home(request: HttpRequest) -> HttpResponse:
    """Redirect a professor to their own week, and others to the most relevant term's search."""
    terms, professor = sort_by_relevance(readable_terms(request.user)), own_subject(request.user)
    if professor and (their_term := next((term for term in terms if term.label(professor)), None)):
        return redirect("publishing:week", their_term.term, *professor)
    if terms:
        return redirect("publishing:directory", terms[0].term)
    if not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    return with_etag(request, render(request, "publishing/nothing_published.html"))


@published_page
def directory(request: HttpRequest, term_releases: TermReleases) -> HttpResponse:
    records = term_releases.dated_timetable.problem.by_code
    added = {subject.kind for subject in term_releases.entries.names}
    kinds = [kind for kind in readable_kinds(request.user) if records[kind] or kind in added]
    query, selected_kind = search_text(request), request.GET.get("kind", "")
    if selected_kind not in kinds:
        selected_kind = "" if query else next(iter(kinds), "")
    results = lookup.search(term_releases, [selected_kind] if selected_kind else kinds, query)
    if query and len(results) == 1:
        return redirect("publishing:week", term_releases.term, *results[0].subject)
    context = {
        "term_releases": term_releases,
        "query": query,
        "selected_kind": selected_kind,
        "kinds": {kind: KIND_PLURALS[kind] for kind in kinds},
        "page": Paginator(results, DIRECTORY_PAGE_SIZE).get_page(request.GET.get("page")),
        "other_terms": [
            other for other in readable_terms(request.user) if other.term != term_releases.term
        ],
    }
    return render(request, "publishing/directory.html", context)
