"""Pages to ask for a proposal, read it and adjust it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from solver.model import InputError
from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.planning.drafts.creation import create_draft_from_run
from timetable_web.planning.models import Run
from timetable_web.planning.runs.recovery import recover_runs
from timetable_web.publishing.models import Proposal
from timetable_web.publishing.rescheduling import proposals
from timetable_web.terms.permissions import visible_terms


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
    context = {
        "term": proposal.release.term,
        "proposal": proposal,
        "outdated": proposals.is_outdated(proposal),
        "options": [option for option in proposals.options_of(proposal).values() if option.offered],
    }
    return render(request, "publishing/proposal.html", context)


@allow(ADMINISTRATORS)
@require_safe
def progress(request: Request, pk: int, runs_over: int) -> HttpResponse:
    """Answer 204, which reloads the proposal's page, once another of its runs has ended."""
    recover_runs()
    proposal = get_object_or_404(Proposal, pk=pk)
    if proposal.runs_over != runs_over:
        return HttpResponse(status=204)
    return render(request, "publishing/_proposal_progress.html", {"proposal": proposal})


@allow(ADMINISTRATORS)
@require_POST
def adjust(request: Request, pk: int) -> HttpResponse:
    """Copy one of a proposal's timetables into a draft, to be finished by hand."""
    run = get_object_or_404(Run, pk=pk, status=Run.Status.FINISHED)
    return redirect(create_draft_from_run(run, request.user))
