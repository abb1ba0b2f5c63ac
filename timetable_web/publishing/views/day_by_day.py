"""The list of a term's date changes, bookings and waiting requests."""

from django.core.paginator import Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from timetable_web.accounts.access import CONTRIBUTORS, Request, allow
from timetable_web.accounts.request_helpers import PAGE_SIZE, search_text
from timetable_web.publishing.date_changes.later_clashes import later_clashes
from timetable_web.publishing.date_changes.listing import ListedEntry, listed, upcoming_first
from timetable_web.publishing.date_changes.permissions import (
    may_book,
    may_withdraw_booking,
    visible_bookings,
)
from timetable_web.publishing.models import Booking, DateChange
from timetable_web.publishing.term_releases import TermReleases, releases_of
from timetable_web.terms.models import Course, Term
from timetable_web.terms.permissions import editable, visible_terms
from timetable_web.text_search import search_list

TABS = {
    "": _("In force"),
    "changes": _("Date changes"),
    "bookings": _("Bookings"),
    "ended": _("Withdrawn or declined"),
}


def published_term(request: Request, term_id: int) -> tuple[Term, TermReleases]:
    term = get_object_or_404(visible_terms(request.user), pk=term_id)
    if (term_releases := releases_of(term_id)) is None:
        raise Http404
    return term, term_releases


@allow(CONTRIBUTORS)
@require_safe
def day_by_day(request: Request, term: int) -> HttpResponse:
    """The office sees everything. A professor sees only their own requests and bookings."""
    user, template = request.user, "publishing/day_by_day/list.html"
    term_record = get_object_or_404(visible_terms(user), pk=term)
    if (term_releases := releases_of(term)) is None:
        return render(request, template, {"term": term_record})
    today = term_releases.dated_timetable.calendar.today()
    changes = term_releases.entries.changes if user.is_planner else ()
    entries: list[DateChange | Booking] = [*changes, *visible_bookings(user, term_record)]
    rows = upcoming_first((listed(term_releases, entry) for entry in entries), today)
    tab = request.GET.get("show", "") if request.GET.get("show") in TABS else ""
    settled = [
        row for row in rows if not _is_waiting(row) and (not user.is_planner or _is_in(tab, row))
    ]
    matches = search_list(settled, search_text(request), _searched_text)
    page = Paginator(matches, PAGE_SIZE).get_page(request.GET.get("page"))
    courses = set(editable(Course, user, term_record).values_list("code", flat=True))

    def may_withdraw(row: ListedEntry) -> bool:
        if isinstance(row.entry, Booking):
            return may_withdraw_booking(user, row.entry)
        return user.is_administrator or row.entry.course in courses

    context = {
        "term": term_record,
        "term_releases": term_releases,
        "today": today,
        "later_clashes": later_clashes(term_releases) if user.is_planner else [],
        "may_answer": may_book(user),
        "waiting": [(row, may_withdraw(row)) for row in rows if _is_waiting(row)],
        "rows": [(row, row.entry.in_force and may_withdraw(row)) for row in page],
        "page": page,
        "tabs": TABS,
        "tab": tab,
        "search": search_text(request),
    }
    return render(request, template, context)


def _is_waiting(row: ListedEntry) -> bool:
    return isinstance(row.entry, Booking) and row.entry.state == Booking.State.REQUESTED


def _is_in(tab: str, row: ListedEntry) -> bool:
    if not row.entry.in_force:
        return tab == "ended"
    return tab in ("", "bookings" if row.occurrence.is_booking else "changes")


def _searched_text(row: ListedEntry) -> str:
    shown = row.occurrence
    return f"{shown.name} {shown.lecture} {shown.place} {shown.professor_names} {shown.group_names}"
