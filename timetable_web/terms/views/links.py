"""The set-up page that links a term to those that run beside it."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.terms.forms.links import LinksForm
from timetable_web.terms.links import change_links
from timetable_web.terms.views.common import errors_on_form, get_term_or_404


@allow(ADMINISTRATORS)
def edit_links(request: Request, term_id: int) -> HttpResponse:
    term = get_term_or_404(request, term_id)
    form = LinksForm(post_data(request), term=term)
    if form.is_valid():
        added, removed = form.changes()
        with errors_on_form(form):
            change_links(term, add=added, remove=removed, user=request.user)
            messages.success(request, _("The links are saved."))
            return redirect(request.path)
    return render(request, "terms/links.html", {"term": term, "form": form, "tab": "links"})
