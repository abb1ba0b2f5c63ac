"""What can be done to a draft as a whole."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from solver.model import InputError
from timetable_web.accounts.access import Request
from timetable_web.accounts.requests import posted
from timetable_web.planning.drafts.creation import accept_current_data, copy_draft
from timetable_web.planning.drafts.review import Review
from timetable_web.planning.forms import NameForm, SolveAgainForm
from timetable_web.planning.models import Draft
from timetable_web.planning.views.common import draft_page, require_manager, show_draft

EDITS_SHOWN = 50


@draft_page
def solve_again(request: Request, draft: Draft, found: Review) -> HttpResponse:
    form = SolveAgainForm(posted(request), draft=draft, user=request.user)
    if form.is_valid():
        try:
            return redirect(form.start())
        except InputError as error:
            form.add_error(None, str(error))
    return show_draft(request, draft, found, "solve", form=form)


@draft_page
def manage(request: Request, draft: Draft, found: Review) -> HttpResponse:
    form = NameForm(posted(request), initial={"name": draft.name})
    if form.is_valid():
        require_manager(request, draft)
        Draft.objects.filter(pk=draft.pk).update(name=form.cleaned_data["name"])
        return redirect(draft)
    edits = draft.edits.filter(number__lte=draft.edits_applied).select_related("made_by")
    return show_draft(
        request, draft, found, "manage", form=form, edits=edits.order_by("-number")[:EDITS_SHOWN]
    )


@require_POST
@draft_page
def copy(request: Request, draft: Draft, found: Review) -> HttpResponse:
    return redirect(copy_draft(draft, request.user))


@require_POST
@draft_page
def accept(request: Request, draft: Draft, found: Review) -> HttpResponse:
    require_manager(request, draft)
    accept_current_data(draft)
    return redirect(draft)


@require_POST
@draft_page
def delete(request: Request, draft: Draft, found: Review) -> HttpResponse:
    require_manager(request, draft)
    draft.delete()
    messages.success(request, _("Deleted %s.") % draft.name)
    return redirect("planning:overview", draft.term_id)
