"""The pages for marking periods on a weekly grid: a record's availability, a term's breaks."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from solver.model import Slot
from timetable_web.accounts.access import ADMINISTRATORS, Request, allow
from timetable_web.accounts.request_helpers import post_data
from timetable_web.terms.availability import RATHER_NOT_WEIGHT, availability_of, set_availability
from timetable_web.terms.forms.availability import CANNOT, RATHER, AvailabilityForm
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.views.common import errors_on_form, get_term_or_404
from timetable_web.terms.views.records import record_context
from timetable_web.terms.writes.term_setup import set_breaks


def edit_availability(
    request: Request, term_id: int, record_type: RecordType, pk: int
) -> HttpResponse:
    term = get_term_or_404(request, term_id)
    record = get_object_or_404(record_type.availability_editable(request.user, term), pk=pk)
    weights = availability_of(record)
    marks = {slot: CANNOT if weight is None else RATHER for slot, weight in weights.items()}
    form = AvailabilityForm(post_data(request), term=term, instance=record, marks=marks)
    if form.is_valid():
        availability = {slot: _weight(mark, weights, slot) for slot, mark in form.marks.items()}
        with errors_on_form(form):
            set_availability(record, availability, user=request.user, version=form.expected_version)
            messages.success(
                request, _("The availability of %(name)s is saved.") % {"name": record}
            )
            return redirect(request.path)
    context: dict[str, Any] = {
        "form": form,
        "brushes": {CANNOT: _("Cannot"), RATHER: _("Would rather not")},
        "closed": form.grid.breaks,
        **record_context(request, record_type, term, record),
    }
    return render(request, "terms/availability.html", context)


def _weight(mark: str, weights: Mapping[Slot, int | None], slot: Slot) -> int | None:
    """The weight to store for a mark. A weight imported from a file or spreadsheet is kept."""
    return (
        None
        if mark == CANNOT
        else RATHER_NOT_WEIGHT
        if weights.get(slot) is None
        else weights[slot]
    )


@allow(ADMINISTRATORS)
def edit_breaks(request: Request, term_id: int) -> HttpResponse:
    term = get_term_or_404(request, term_id)
    marks = dict.fromkeys(map(tuple, term.breaks), CANNOT)
    form = AvailabilityForm(post_data(request), term=term, instance=term, marks=marks)
    if form.is_valid():
        with errors_on_form(form):
            set_breaks(term, form.marks, user=request.user, version=form.expected_version)
            messages.success(request, _("The breaks are saved."))
            return redirect(request.path)
    context = {"term": term, "form": form, "brushes": {CANNOT: _("Break")}}
    return render(request, "terms/breaks.html", context)
