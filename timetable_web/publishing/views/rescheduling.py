"""The change loop: a report, what it hits, and a proposal to accept."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from solver.model import InputError
from timetable_web.accounts.access import ADMINISTRATORS, CONTRIBUTORS, Request, allow
from timetable_web.accounts.requests import PAGE_SIZE, posted, search_text
from timetable_web.planning.drafts.creation import create_draft
from timetable_web.planning.models import Run
from timetable_web.planning.runs.recovery import recover_runs
from timetable_web.publishing.forms import ReportForm
from timetable_web.publishing.models import Proposal
from timetable_web.publishing.rescheduling import proposals, unavailability_reports
from timetable_web.publishing.term_releases import own_subject
from timetable_web.terms.availability import availability_of
from timetable_web.terms.permissions import visible_terms
from timetable_web.timetables.week import KINDS, Subject


@allow(CONTRIBUTORS)
@require_safe
def changes(request: Request, term: int) -> HttpResponse:
    found, user = get_object_or_404(visible_terms(request.user), pk=term), request.user
    release, own = found.releases.last(), own_subject(user)
    listed = unavailability_reports.visible_reports(user, found)[:PAGE_SIZE]
    context: dict[str, Any] = {
        "term": found,
        "release": release,
        "own": own if own and found.professor_set.filter(code=own.code).exists() else None,
        "reports": [
            (one, release and unavailability_reports.lectures_in_the_way(one, release.edition))
            for one in listed
        ],
    }
    if user.is_planner and (search := search_text(request)):
        records = unavailability_reports.find_reportable(user, found, search, most=PAGE_SIZE)
        context |= {"search": search, "found": [(kind, KINDS[kind], one) for kind, one in records]}
    if user.is_planner and release:
        context["hits"] = proposals.hits(release)
        context["edited"] = proposals.data_has_changed(release)
        latest = release.proposals.first()
        context["proposal"] = latest if latest and not proposals.is_outdated(latest) else None
    return render(request, "publishing/changes.html", context)


@allow(CONTRIBUTORS)
def report(request: Request, term: int, kind: str, code: str) -> HttpResponse:
    found, subject = get_object_or_404(visible_terms(request.user), pk=term), Subject(kind, code)
    record = unavailability_reports.reportable_record(request.user, found, subject)
    form = ReportForm(posted(request), found.grid())
    if form.is_valid():
        unavailability_reports.report_unavailability(
            request.user, found, subject, **form.cleaned_data
        )
        messages.success(request, _("Reported. The timetable stands until a new one is published."))
        return redirect("publishing:changes", term)
    edition = release.edition if (release := found.releases.last()) else None
    published = [edition.entries[one] for one in edition.lectures(subject)] if edition else []
    blocked = {slot for slot, weight in availability_of(record).items() if weight is None}
    context = {"term": found, "record": record, "form": form, "days": form.days(published, blocked)}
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
def proposal(request: Request, pk: int) -> HttpResponse:
    recover_runs()
    found = get_object_or_404(Proposal, pk=pk)
    context = {"term": found.release.term, "proposal": found} | proposals.outcome(found)
    return render(request, "publishing/proposal.html", context)


@allow(ADMINISTRATORS)
@require_POST
def adjust(request: Request, pk: int) -> HttpResponse:
    """Take one of a proposal's timetables as a draft, to finish by hand."""
    run = get_object_or_404(Run, pk=pk, status=Run.Status.FINISHED)
    draft = create_draft(
        run.term, run.timetable, name=run.name, user=request.user, snapshot=run.snapshot
    )
    return redirect(draft)
