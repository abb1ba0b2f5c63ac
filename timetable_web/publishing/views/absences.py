"""Pages to report, list and withdraw absences, and the cover list."""

from datetime import timedelta
from typing import Any, NamedTuple

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Prefetch
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_safe

from solver.model import InputError
from timetable_web.accounts.access import CONTRIBUTORS, PLANNERS, Request, allow
from timetable_web.accounts.models import User
from timetable_web.accounts.request_helpers import PAGE_SIZE, post_data, search_text, site_address
from timetable_web.natural_order import natural_key
from timetable_web.publishing.absences import hits, permissions, reporting
from timetable_web.publishing.absences.forms import AbsenceForm, CoverDayForm
from timetable_web.publishing.date_changes.validation import require_in_term
from timetable_web.publishing.models import Absence, DateChange
from timetable_web.publishing.rescheduling.unavailability_reports import (
    find_reportable,
    reportable_record,
)
from timetable_web.publishing.term_releases import TermReleases, own_subject, releases_of
from timetable_web.terms.models import Term
from timetable_web.terms.permissions import visible_terms
from timetable_web.timetables.week import SUBJECT_KINDS, Subject


class ListedAbsence(NamedTuple):
    absence: Absence
    reason: str | None
    waiting_count: int
    changes_count: int


def absence_or_404(user: User, term: int, pk: int) -> Absence:
    term_record = get_object_or_404(visible_terms(user), pk=term)
    return get_object_or_404(permissions.visible_absences(user, term_record), pk=pk)


@allow(CONTRIBUTORS)
def report(request: Request, term: int, kind: str, code: str) -> HttpResponse:
    if kind not in reporting.ABSENT_KINDS:
        raise Http404
    user, subject = request.user, Subject(kind, code)
    term_record = get_object_or_404(visible_terms(user), pk=term)
    record = reportable_record(user, term_record, subject)
    form = AbsenceForm(post_data(request), term_record, subject)
    if form.is_valid():
        try:
            if form.cleaned_data.get("every_week"):
                reporting.report_every_week(user, term_record, form.request())
                message = _("Reported. The timetable stands until a new one is published.")
                messages.success(request, message)
                return redirect("publishing:changes", term)
            absence = reporting.report_absence(user, term_record, form.request())
        except InputError as error:
            form.add_error(None, str(error))
        else:
            if not user.is_planner:
                messages.success(
                    request, _("Reported. The timetable office will take it from here.")
                )
            return redirect(absence)
    context = {"term": term_record, "record": record, "subject": subject, "form": form}
    return render(request, "publishing/absences/report.html", context)


@allow(CONTRIBUTORS)
@require_safe
def absence_list(request: Request, term: int) -> HttpResponse:
    user = request.user
    term_record = get_object_or_404(visible_terms(user), pk=term)
    term_releases, professor = releases_of(term), own_subject(user)
    in_force = Prefetch("date_changes", DateChange.objects.filter(withdrawn_at=None).only("pk"))
    absences = permissions.visible_absences(user, term_record).prefetch_related(in_force)
    page = Paginator(absences, PAGE_SIZE).get_page(request.GET.get("page"))
    reason_of = permissions.reason_reader(user, term_record)
    context: dict[str, Any] = {"term": term_record, "page": page, "is_published": term_releases}
    if term_releases:
        context["rows"] = [
            ListedAbsence(
                absence,
                reason_of(absence),
                len(hits.meetings_hit(term_releases, absence)),
                len(absence.date_changes.all()),
            )
            for absence in page
        ]
    if professor and term_record.professor_set.filter(code=professor.code).exists():
        context["professor"] = professor
    if user.is_planner and (search := search_text(request)):
        context["search"] = search
        context["results"] = [
            (kind, SUBJECT_KINDS[kind], record)
            for kind, record in find_reportable(user, term_record, search, limit=PAGE_SIZE)
            if kind in reporting.ABSENT_KINDS
        ]
    return render(request, "publishing/absences/list.html", context)


@allow(CONTRIBUTORS)
def withdraw(request: Request, term: int, pk: int) -> HttpResponse:
    user, absence = request.user, absence_or_404(request.user, term, pk)
    if request.method == "POST":
        try:
            undone = reporting.withdraw_absence(
                user,
                absence,
                with_changes="with_changes" in request.POST,
                site=site_address(request),
            )
        except InputError as error:
            messages.error(request, _("Nothing was withdrawn. %s") % error)
            return redirect("publishing:withdraw_absence", term, pk)
        messages.success(request, _describe_withdrawal(absence, len(undone)))
        return redirect(absence)
    context = {
        "term": absence.term,
        "absence": absence,
        "changes": absence.date_changes.filter(withdrawn_at=None),
        "undoable": reporting.undoable_changes(user, absence),
    }
    return render(request, "publishing/absences/withdraw.html", context)


def _describe_withdrawal(absence: Absence, undone: int) -> str:
    sentences = [_("The absence is withdrawn.")]
    if undone:
        sentence = ngettext("%d change is undone.", "%d changes are undone.", undone)
        sentences.append(sentence % undone)
    if kept := absence.date_changes.filter(withdrawn_at=None).count():
        sentence = ngettext("%d change stays in force.", "%d changes stay in force.", kept)
        sentences.append(sentence % kept)
    return " ".join(sentences)


@allow(PLANNERS)
@require_safe
def cover_list(request: Request, term: int) -> HttpResponse:
    """Reasons are left out, because the list is made to be printed and put up."""
    term_record = get_object_or_404(visible_terms(request.user), pk=term)
    context: dict[str, Any] = {"term": term_record}
    if term_releases := releases_of(term):
        context |= _cover_day(term_record, term_releases, CoverDayForm(request.GET))
    return render(request, "publishing/absences/cover.html", context)


def _cover_day(term: Term, term_releases: TermReleases, form: CoverDayForm) -> dict[str, Any]:
    term_calendar = term_releases.dated_timetable.calendar
    if not form.is_valid():
        return {"form": form}
    today = min(max(term_calendar.today(), term_calendar.first), term_calendar.last)
    day = form.cleaned_data["date"] or today
    try:
        require_in_term(term_releases, day)
    except InputError as error:
        form.add_error("date", str(error))
        return {"form": form}
    absences = term.absences.filter(withdrawn_at=None, first_date__lte=day, last_date__gte=day)
    in_order = sorted(
        absences.prefetch_related("date_changes"),
        key=lambda absence: (
            reporting.ABSENT_KINDS.index(absence.kind),
            natural_key(absence.label),
        ),
    )
    return {
        "form": CoverDayForm(initial={"date": day}),
        "day": day,
        "earlier": day - timedelta(days=1) if day > term_calendar.first else None,
        "later": day + timedelta(days=1) if day < term_calendar.last else None,
        "absences": [(each, hits.outcomes(term_releases, each, day, day)) for each in in_order],
    }
