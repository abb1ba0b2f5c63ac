"""One subject's week."""

from datetime import date
from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import get_language

from timetable_web.publishing.term_releases import TermReleases, own_subject
from timetable_web.publishing.views.common import label_or_404, published_page
from timetable_web.publishing.weeks import dated_week, general_week
from timetable_web.terms.dates import LONGEST_TERM, WEEK
from timetable_web.timetables.week import KINDS, Subject


@published_page
def week(request: HttpRequest, term: TermReleases, kind: str, code: str) -> HttpResponse:
    subject, today = Subject(kind, code), term.edition.almanac.today()
    label = label_or_404(term, subject)
    day = _asked_week(term, request.GET.get("week", ""), today)
    context = {
        "history": term,
        "subject": subject,
        "kind": KINDS[kind],
        "label": label,
        "is_own": subject == own_subject(request.user),
        "timesheet": _timesheet(term, subject, day, today, get_language()),
    }
    return render(request, "publishing/week.html", context)


def _asked_week(term: TermReleases, asked: str, today: date) -> date | None:
    """The first date of the week, or None for the general pattern."""
    almanac = term.edition.almanac
    if not asked or almanac.exams:
        return None
    try:
        day = almanac.nearest(today) if asked == "now" else date.fromisoformat(asked)
    except ValueError:
        raise Http404 from None
    if abs(day - almanac.first) > 2 * LONGEST_TERM:
        raise Http404
    return almanac.week_of(day)[0]


@lru_cache(maxsize=1024)
def _timesheet(
    term: TermReleases, subject: Subject, day: date | None, today: date, language: str
) -> str:
    """The part of the page that is the same for every reader. Releases never change, nor can it."""
    almanac = term.edition.almanac
    context = {
        "history": term,
        "day": day,
        "upcoming": len(term.releases) > 1
        and term.latest.effective_from > max(today, almanac.first),
        "sheet": dated_week(term, subject, day, today)
        if day
        else general_week(term, subject, today),
    }
    if day:
        context["earlier"] = day - WEEK if day > almanac.first else None
        context["later"] = day + WEEK if day + WEEK <= almanac.last else None
    return render_to_string("publishing/_timesheet.html", context)
