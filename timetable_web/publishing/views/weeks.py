"""The page that shows one subject's week."""

from datetime import date
from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import get_language

from timetable_web.publishing.term_releases import TermReleases, own_subject
from timetable_web.publishing.views.common import label_or_404, published_page
from timetable_web.publishing.weeks import dated_week, usual_week
from timetable_web.terms.dates import MAX_TERM_LENGTH, WEEK
from timetable_web.timetables.week import SUBJECT_KINDS, Subject


@published_page
def week(request: HttpRequest, term_releases: TermReleases, kind: str, code: str) -> HttpResponse:
    subject, today = Subject(kind, code), term_releases.dated_timetable.calendar.today()
    label = label_or_404(term_releases, subject)
    day = _requested_week(term_releases, request.GET.get("week", ""), today)
    context = {
        "term_releases": term_releases,
        "subject": subject,
        "kind": SUBJECT_KINDS[kind],
        "label": label,
        "is_own": subject == own_subject(request.user),
        "week_html": _render_week(term_releases, subject, day, today, get_language()),
    }
    return render(request, "publishing/week.html", context)


def _requested_week(term_releases: TermReleases, requested: str, today: date) -> date | None:
    """Return the first date of the requested week, or None for the usual week."""
    term_calendar = term_releases.dated_timetable.calendar
    if not requested or term_calendar.exams:
        return None
    try:
        day = (
            term_calendar.nearest_teaching_day(today)
            if requested == "now"
            else date.fromisoformat(requested)
        )
    except ValueError:
        raise Http404 from None
    if abs(day - term_calendar.first) > 2 * MAX_TERM_LENGTH:
        raise Http404
    return term_calendar.week_of(day)[0]


@lru_cache(maxsize=1024)
def _render_week(
    term_releases: TermReleases, subject: Subject, day: date | None, today: date, language: str
) -> str:
    """Render the part of the page that all readers share.

    Caching is safe because releases never change. `language` is only part of the cache key.
    """
    term_calendar = term_releases.dated_timetable.calendar
    context = {
        "term_releases": term_releases,
        "day": day,
        "upcoming": len(term_releases.releases) > 1
        and term_releases.latest.effective_from > max(today, term_calendar.first),
        "published_week": dated_week(term_releases, subject, day, today)
        if day
        else usual_week(term_releases, subject, today),
    }
    if day:
        context["earlier"] = day - WEEK if day > term_calendar.first else None
        context["later"] = day + WEEK if day + WEEK <= term_calendar.last else None
    return render_to_string("publishing/_published_week.html", context)
