"""The pages that create, copy, change and delete whole terms."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.terms.dates import WEEK
from timetable_web.terms.forms import TermForm
from timetable_web.terms.models import Term
from timetable_web.terms.problems.default_dates import WORKING_DAYS, next_monday
from timetable_web.terms.views.common import errors_on_form, get_term_or_404
from timetable_web.terms.writes.copies import copy_term
from timetable_web.terms.writes.deletion import delete_term
from timetable_web.terms.writes.term_setup import save_term

DEFAULT_TEACHING_PERIODS = [[hour * 60, (hour + 1) * 60] for hour in range(9, 17)]


@allow(ADMINISTRATORS)
def add_term(request: Request) -> HttpResponse:
    monday = next_monday()
    initial = {
        "first_date": monday,
        "last_date": monday + 13 * WEEK + timedelta(days=4),
        "time_zone": settings.TIME_ZONE,
        "weekdays": WORKING_DAYS,
        "periods": DEFAULT_TEACHING_PERIODS,
    }
    form = TermForm(post_data(request), initial=initial)
    return _term_page(request, form, save_term, title=_("New term"), guess_time_zone=True)


@allow(ADMINISTRATORS)
def edit_term(request: Request, term_id: int) -> HttpResponse:
    form = TermForm(post_data(request), instance=get_term_or_404(request, term_id))
    save = partial(save_term, notify=partial(messages.warning, request))
    return _term_page(request, form, save, term=get_term_or_404(request, term_id))


@allow(ADMINISTRATORS)
def add_copy(request: Request, term_id: int) -> HttpResponse:
    source = get_term_or_404(request, term_id)
    shift = max(26, (source.last_date - source.first_date) // WEEK + 1) * WEEK
    initial = {"first_date": source.first_date + shift, "last_date": source.last_date + shift}
    return _term_page(
        request,
        form_based_on(request, source, source.unsaved_copy(), **initial),
        partial(copy_term, source, notify=partial(messages.warning, request)),
        title=_("Copy %(term)s") % {"term": source},
        intro=_(
            "The new term gets every record and rule, but no holidays, day swaps or timetable."
        ),
    )


def form_based_on(
    request: Request, source: Term, instance: Term | None = None, **changes: Any
) -> TermForm:
    kept = {name: getattr(source, name) for name in ("kind", "time_zone", "weekdays", "periods")}
    form = TermForm(post_data(request), instance=instance, initial=kept | changes)
    form.fields["kind"].disabled = True
    return form


def _term_page(
    request: Request, form: TermForm, save: Callable[..., Term], **context: Any
) -> HttpResponse:
    if form.is_valid():
        with errors_on_form(form):
            term = save(form, user=request.user)
            messages.success(request, _("%(name)s is saved.") % {"name": term})
            return redirect(term)
    template = "terms/setup.html" if "term" in context else "terms/new_term.html"
    return render(request, template, {"form": form, **context})


@allow(ADMINISTRATORS)
def confirm_deletion(request: Request, term_id: int) -> HttpResponse:
    term, form = get_term_or_404(request, term_id), forms.Form(post_data(request))
    if form.is_valid():
        with errors_on_form(form):
            delete_term(term)
            messages.success(request, _("%(name)s is deleted.") % {"name": term})
            return redirect("terms:list")
    return render(request, "terms/delete_term.html", {"term": term, "form": form})
