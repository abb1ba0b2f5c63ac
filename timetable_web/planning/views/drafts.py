"""Views that act on a whole draft: solve again, rename, copy, mark as up to date and delete."""

from functools import partial

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solver.model import InputError
from timetable_web.accounts.access import Request
from timetable_web.accounts.request_helpers import post_data
from timetable_web.planning.drafts.creation import accept_current_data, copy_draft
from timetable_web.planning.drafts.review import DraftReview
from timetable_web.planning.forms import RenameDraftForm, SolveAgainForm
from timetable_web.planning.models import Draft
from timetable_web.planning.runs.starting_points import draft_starting_point
from timetable_web.planning.views.common import draft_page, render_draft_tab, require_manager

MAX_EDITS_SHOWN = 50


@draft_page
def solve_again(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    start = partial(draft_starting_point, draft)
    form = SolveAgainForm(post_data(request), term=draft.term, user=request.user, start=start)
    if form.is_valid():
        try:
            return redirect(form.start())
        except InputError as error:
            form.add_error(None, str(error))
    return render_draft_tab(request, draft, review, "solve", form=form)


@draft_page
def manage(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    form = RenameDraftForm(post_data(request), initial={"name": draft.name})
    if form.is_valid():
        require_manager(request, draft)
        Draft.objects.filter(pk=draft.pk).update(name=form.cleaned_data["name"])
        return redirect(draft)
    edits = draft.edits.filter(number__lte=draft.edits_applied).select_related("made_by")
    return render_draft_tab(
        request,
        draft,
        review,
        "manage",
        form=form,
        edits=edits.order_by("-number")[:MAX_EDITS_SHOWN],
    )


@require_POST
@draft_page
def copy(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    return redirect(copy_draft(draft, request.user))


@require_POST
@draft_page
def accept(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    require_manager(request, draft)
    accept_current_data(draft)
    return redirect(draft)


@require_POST
@draft_page
def delete(request: Request, draft: Draft, review: DraftReview) -> HttpResponse:
    require_manager(request, draft)
    draft.delete()
    messages.success(request, _("Deleted %s.") % draft.name)
    return redirect("planning:overview", draft.term_id)
