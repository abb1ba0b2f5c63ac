from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from timetable_web.accounts.access import Request
from timetable_web.accounts.models import Department
from timetable_web.accounts.requests import PAGE_SIZE, posted
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.models import HistoryEntry, Term
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.views.common import errors_on_form, term_of
from timetable_web.terms.writes.records import save_record


def edit_record(
    request: Request, term_id: int, entity: RecordType, pk: int | None = None
) -> HttpResponse:
    return form_page(request, entity, record_form(request, term_id, entity, pk), "terms/edit.html")


def record_form(
    request: Request, term_id: int, entity: RecordType, pk: int | None, **options: Any
) -> RecordForm:
    term, user = term_of(request, term_id), request.user
    record = None if pk is None else get_object_or_404(entity.editable(user, term), pk=pk)
    return entity.form(posted(request), term=term, user=user, instance=record, **options)


def form_page(
    request: Request, entity: RecordType, form: RecordForm, template: str
) -> HttpResponse:
    if form.is_valid():
        with errors_on_form(form):
            return saved(request, entity, form.term, save_record(form))
    return render(request, template, form_context(request, entity, form))


def saved(request: Request, entity: RecordType, term: Term, record: Any) -> HttpResponse:
    messages.success(request, _("%(name)s is saved.") % {"name": record})
    return redirect(entity.url("add" if "another" in request.POST else "list", term))


def form_context(request: Request, entity: RecordType, form: RecordForm) -> dict[str, Any]:
    record = None if form.adding else form.instance
    return {"form": form, **record_context(request, entity, form.term, record)}


def record_context(request: Request, entity: RecordType, term: Term, record: Any) -> dict[str, Any]:
    """What terms/record.html needs for its heading and tabs."""
    context = {"term": term, "entity": entity, "record": record}
    if record is None or entity.editable(request.user, term).filter(pk=record.pk).exists():
        context["list_url"] = entity.url("list", term)
        if record:
            pages = {
                "edit": _("Details"),
                "availability": _("Availability"),
                "history": _("History"),
            }
            if not entity.is_paintable:
                del pages["availability"]
            context["tabs"] = [(entity.url(page, term, record), pages[page]) for page in pages]
            context["delete_url"] = f"{entity.url('delete', term)}?chosen={record.pk}"
    return context


def find_record(request: Request, term_id: int, entity: RecordType) -> HttpResponse:
    """Lead to a record's page; or, if that is not theirs to edit, to a search for it."""
    term, code = term_of(request, term_id), request.GET.get("code", "").replace("\0", "")
    if record := entity.editable(request.user, term).filter(code=code).first():
        return redirect(entity.url("edit", term, record))
    return redirect(f"{entity.url('list', term)}?{urlencode({'q': code})}")


def record_history(request: Request, term_id: int, entity: RecordType, pk: int) -> HttpResponse:
    term = term_of(request, term_id)
    record = get_object_or_404(entity.editable(request.user, term), pk=pk)
    entries = HistoryEntry.objects.all() if entity.model is Department else term.history.all()
    entries = entries.filter(kind=entity.slug, code=record.code).select_related("user")
    page = Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page"))
    context = record_context(request, entity, term, record) | {"page": page}
    return render(request, "terms/record_history.html", context)
