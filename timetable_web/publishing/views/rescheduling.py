"""Pages for rescheduling: reports, the lectures that they affect, and proposals."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from solver.model import InputError
from timetable_web.accounts.access import ADMINISTRATORS, CONTRIBUTORS, Request, allow
from timetable_web.accounts.request_helpers import PAGE_SIZE, post_data, search_text
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.models import Run
from timetable_web.planning.runs.recovery import recover_runs
from timetable_web.publishing.forms import UnavailabilityReportForm
from timetable_web.publishing.models import Proposal
from timetable_web.publishing.rescheduling import proposals, unavailability_reports
from timetable_web.publishing.term_releases import own_subject
from timetable_web.terms.availability import availability_of
from timetable_web.terms.permissions import visible_terms
from timetable_web.timetables.week import SUBJECT_KINDS, Subject


@allow(CONTRIBUTORS)
@require_safe
def changes(request: Request, term: int) -> HttpResponse:
    term_record, user = get_object_or_404(visible_terms(request.user), pk=term), request.user
    release, professor = term_record.releases.last(), own_subject(user)
    reports = unavailability_reports.visible_reports(user, term_record)[:PAGE_SIZE]
    context: dict[str, Any] = {
        "term": term_record,
        "release": release,
        "professor": professor
        if professor and term_record.professor_set.filter(code=professor.code).exists()
        else None,
        "reports": [
            (
                report,
                release
                and unavailability_reports.count_affected_lectures(report, release.dated_timetable),
            )
            for report in reports
        ],
    }
    if user.is_planner and (search := search_text(request)):
        records = unavailability_reports.find_reportable(user, term_record, search, limit=PAGE_SIZE)
        context |= {
            "search": search,
            "results": [(kind, SUBJECT_KINDS[kind], record) for kind, record in records],
        }
    if user.is_planner and release:
        context["hits"] = proposals.find_hits(release)
        context["data_changed"] = proposals.data_has_changed(release)
        latest = release.proposals.first()
        context["proposal"] = latest if latest and not proposals.is_outdated(latest) else None
    return render(request, "publishing/changes.html", context)


@allow(CONTRIBUTORS)
def report_unavailability(request: Request, term: int, kind: str, code: str) -> HttpResponse:
    term_record, subject = (
        get_object_or_404(visible_terms(request.user), pk=term),
        Subject(kind, code),
    )
    record = unavailability_reports.reportable_record(request.user, term_record, subject)
    form = UnavailabilityReportForm(post_data(request), term_record.grid())
    if form.is_valid():
        unavailability_reports.report_unavailability(
            request.user, term_record, subject, **form.cleaned_data
        )
        messages.success(request, _("Reported. The timetable stands until a new one is published."))
        return redirect("publishing:changes", term)
    dated_timetable = release.dated_timetable if (release := term_record.releases.last()) else None
    published = (
        [
            dated_timetable.displayed_lectures[lecture]
            for lecture in dated_timetable.lecture_codes(subject)
        ]
        if dated_timetable
        else []
    )
    blocked = {slot for slot, weight in availability_of(record).items() if weight is None}
    context = {
        "term": term_record,
        "record": record,
        "form": form,
        "days": form.checkboxes_by_day(published, blocked),
    }
    return render(request, "publishing/report.html", context)


@allow(ADMINISTRATORS)
@require_POST
def propose(request: Request, term: int) -> HttpResponse:
    try:
        return redirect(
            proposals.propose(get_object_or_404(visible_terms(request.user), pk=term), request.user)
        )
    except InputError as error:
        messages.error(request, str(error))
        return redirect("publishing:changes", term)


@allow(ADMINISTRATORS)
@require_safe
def proposal_detail(request: Request, pk: int) -> HttpResponse:
    recover_runs()
    proposal = get_object_or_404(Proposal, pk=pk)
    context = {"term": proposal.release.term, "proposal": proposal} | proposals.proposal_outcome(
        proposal
    )
    return render(request, "publishing/proposal.html", context)


@allow(ADMINISTRATORS)
@require_POST
def adjust(request: Request, pk: int) -> HttpResponse:
    """Copy one of a proposal's timetables into a draft, to be finished by hand."""
    run = get_object_or_404(Run, pk=pk, status=Run.Status.FINISHED)
    draft = create_draft(
        run.term, run.timetable, name=run.name, user=request.user, snapshot=run.snapshot
    )
    return redirect(draft)
