"""Changing or deleting the records that were ticked in a list."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from timetable_web.accounts.access import Request
from timetable_web.accounts.requests import posted, search_text
from timetable_web.terms.forms.bulk import BulkForm
from timetable_web.terms.models import Rule, Term
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.rule_text import matching_rules
from timetable_web.terms.views.common import errors_on_form, term_of
from timetable_web.terms.writes.batch import change_together
from timetable_web.terms.writes.deletion import delete_records, deletion_impact


def edit_records(request: Request, term_id: int, entity: RecordType) -> HttpResponse:
    term, user = term_of(request, term_id), request.user
    if not (records := _chosen(request, term, entity)):
        return _nothing_chosen(request, term, entity)
    form = BulkForm(posted(request), like=entity.form(term=term, user=user), records=records)
    if form.is_valid():
        with errors_on_form(form):
            change_together(entity, term, records, form.changes(), user=user)
            done = ngettext("%d record is saved.", "%d records are saved.", len(records))
            messages.success(request, done % len(records))
            return redirect(entity.url("list", term))
    return render(request, "terms/bulk_edit.html", _context(term, entity, records, form))


def confirm_deletion(request: Request, term_id: int, entity: RecordType) -> HttpResponse:
    term = term_of(request, term_id)
    if not (records := _chosen(request, term, entity)):
        return _nothing_chosen(request, term, entity)
    form = forms.Form(posted(request))
    if form.is_valid():
        with errors_on_form(form):
            delete_records(entity, term, records, user=request.user)
            done = ngettext("%d record is deleted.", "%d records are deleted.", len(records))
            messages.success(request, done % len(records))
            return redirect(entity.url("list", term))
    found = deletion_impact(entity, term, records)
    context = _context(term, entity, records, form) | {"found": found}
    return render(request, "terms/delete.html", context)


def _chosen(request: Request, term: Term, entity: RecordType) -> list[Any]:
    found = entity.prefetched(entity.editable(request.user, term))
    if "all" not in request.GET:
        return list(found.filter(pk__in=_ids(request.GET)))
    if entity.model is Rule:
        return list(matching_rules(term, found, search_text(request)))
    return list(entity.matching(found, search_text(request)))


def _ids(query: QueryDict) -> list[int]:
    return [int(one) for one in query.getlist("chosen") if one.isdecimal() and len(one) < 18]


def _nothing_chosen(request: Request, term: Term, entity: RecordType) -> HttpResponse:
    messages.warning(request, _("Tick at least one row first."))
    return redirect(entity.url("list", term))


def _context(
    term: Term, entity: RecordType, records: list[Any], form: forms.Form
) -> dict[str, Any]:
    context = {"term": term, "entity": entity, "records": records, "form": form}
    return context | {"list_url": entity.url("list", term)}
