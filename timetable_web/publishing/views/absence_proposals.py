"""An absence's own page, where the office asks for, edits and accepts a proposal."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from solver.model import InputError
from solver.model.grid import format_time
from timetable_web.accounts.access import CONTRIBUTORS, PLANNERS, Request, allow
from timetable_web.accounts.request_helpers import post_data, site_address
from timetable_web.planning.models import Status
from timetable_web.publishing.absences import hits, permissions, proposals
from timetable_web.publishing.absences.forms import ProposedChangeForm
from timetable_web.publishing.absences.proposed_changes import (
    Action,
    ProposedChange,
    current_meeting,
    with_changes,
)
from timetable_web.publishing.date_changes import suggestions
from timetable_web.publishing.models import Absence, AbsenceProposal
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.occurrences import find_occurrence
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.publishing.views.absences import absence_or_404


class ProposedOutcome(NamedTuple):
    id: int
    before: Occurrence
    after: Occurrence | None
    makes_room: bool


@allow(CONTRIBUTORS)
@require_safe
def detail(request: Request, term: int, pk: int) -> HttpResponse:
    user, absence = request.user, absence_or_404(request.user, term, pk)
    term_releases = proposals.releases_for(absence)
    context: dict[str, Any] = {
        "term": absence.term,
        "absence": absence,
        "reason": permissions.reason_reader(user, absence.term)(absence),
        "may_withdraw": absence.in_force and permissions.may_withdraw(user, absence),
        "outcomes": hits.outcomes(term_releases, absence),
    }
    if user.is_planner:
        may_change = permissions.changeable_by(user, absence.term)
        context["may_propose"] = any(map(may_change, hits.meetings_hit(term_releases, absence)))
        context["has_changes"] = absence.date_changes.filter(withdrawn_at=None).exists()
        proposal = proposals.proposal_of(user, absence)
        if proposal and not proposal.accepted_at and context["may_propose"]:
            context |= _proposal_context(term_releases, proposal)
            proposed = {row.before.key for row in context.get("proposed", ())}
            context["outcomes"] = [
                row for row in context["outcomes"] if row.before.key not in proposed
            ]
    return render(request, "publishing/absences/detail.html", context)


def _proposal_context(term_releases: TermReleases, proposal: AbsenceProposal) -> dict[str, Any]:
    context: dict[str, Any] = {"proposal": proposal}
    if proposal.status == Status.FINISHED:
        changes = proposals.changes_of(proposal)
        try:
            context["proposed"] = _proposed_outcomes(term_releases, changes)
            proposals.require_acceptable(term_releases, changes)
        except InputError as error:
            context["stale_cause"] = str(error)
        context["seen"] = proposals.fingerprint(proposal)
    return context


def _proposed_outcomes(
    term_releases: TermReleases, changes: Sequence[ProposedChange]
) -> list[ProposedOutcome]:
    meetings = [current_meeting(term_releases, change) for change in changes]
    changed = with_changes(term_releases, changes)
    return [
        ProposedOutcome(change.id, before, find_occurrence(changed, change.key), change.makes_room)
        for change, before in zip(changes, meetings, strict=True)
    ]


@allow(PLANNERS)
@require_POST
def propose(request: Request, term: int, pk: int) -> HttpResponse:
    absence = absence_or_404(request.user, term, pk)
    try:
        proposals.start_proposal(request.user, absence)
    except InputError as error:
        messages.error(request, str(error))
    return redirect(absence)


@allow(PLANNERS)
@require_safe
def progress(request: Request, term: int, pk: int) -> HttpResponse:
    """Answer 204, which reloads the absence's page, once the search has ended."""
    proposal = proposals.proposal_of(request.user, absence_or_404(request.user, term, pk))
    if proposal is None or proposal.is_over:
        return HttpResponse(status=204)
    return render(request, "publishing/absences/_progress.html", {"proposal": proposal})


@allow(PLANNERS)
@require_POST
def accept(request: Request, term: int, pk: int) -> HttpResponse:
    absence = absence_or_404(request.user, term, pk)
    try:
        made = proposals.accept_proposal(
            request.user, absence, seen=request.POST.get("seen"), site=site_address(request)
        )
    except InputError as error:
        messages.error(request, _("Nothing was changed. %s") % error)
    else:
        message = ngettext("%d change is in force.", "%d changes are in force.", len(made))
        messages.success(request, message % len(made))
    return redirect(absence)


@allow(PLANNERS)
def edit(request: Request, term: int, pk: int, number: int) -> HttpResponse:
    user, absence = request.user, absence_or_404(request.user, term, pk)
    term_releases, proposal = proposals.releases_for(absence), proposals.proposal_of(user, absence)
    if proposal is None or proposal.accepted_at or not proposal.is_over:
        return redirect(absence)
    change, changes = proposals.find_change(proposal, number), proposals.changes_of(proposal)
    try:
        row = _proposed_outcomes(term_releases, changes)[changes.index(change)]
    except InputError:
        return redirect(absence)  # That page says why the proposal is out of date.
    form = ProposedChangeForm(post_data(request), absence, row.before)
    if request.method == "POST":
        try:
            if _apply_edit(request, absence, number, form):
                return redirect(absence)
        except InputError as error:
            messages.error(request, str(error))
            if not form.is_valid():
                return redirect(request.path)
    others = with_changes(term_releases, (other for other in changes if other != change))
    context = {"term": absence.term, "absence": absence, "row": row, "form": form}
    context |= _offers(others, absence, row)
    return render(request, "publishing/absences/edit.html", context)


def _apply_edit(request: Request, absence: Absence, number: int, form: ProposedChangeForm) -> bool:
    if "leave_out" in request.POST:
        proposals.leave_out_change(request.user, absence, number)
    elif "cancel" in request.POST:
        proposals.edit_change(request.user, absence, number, action=Action.CANCEL)
    elif form.is_valid():
        proposals.edit_change(request.user, absence, number, **form.request_fields())
    else:
        return False
    return True


def _offers(term_releases: TermReleases, absence: Absence, row: ProposedOutcome) -> dict[str, Any]:
    """Offer only what would take the meeting out of the absence."""
    meeting = row.before
    offers: dict[str, Any] = {
        "own_start": format_time(meeting.start_minute),
        "times": [
            (offer, format_time(offer.start), format_time(offer.end))
            for offer in suggestions.suggest_times(term_releases, meeting)
        ],
    }
    if absence.kind == "rooms" or row.makes_room:
        offers["rooms"] = suggestions.suggest_rooms(term_releases, meeting)
    elif absence.kind == "professors":
        offers["professors"] = suggestions.suggest_professors(term_releases, meeting)
    return offers
