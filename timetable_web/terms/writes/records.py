"""Stores what a form holds, unless somebody else got there first."""

from typing import Any
from uuid import uuid4

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import Department, Record
from timetable_web.terms import history, permissions
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.models import HistoryEntry, Term
from timetable_web.terms.writes.transaction import StaleVersion, term_transaction


def save_record(form: RecordForm) -> Any:
    """Save a valid form. Raises Conflict, or InputError if the term would contradict itself."""
    model, term, user = type(form.instance), form.term, form.user
    with term_transaction(term):
        if form.adding:
            record = _add(form)
        else:
            stored = lock_version(form.instance, form.expected_version)
            if not permissions.editable(model, user, term).filter(pk=stored.pk).exists():
                raise PermissionDenied
            before = form.values(stored)
            record = form.save()
            if changes := history.differences(form, before, form.values(record)):
                record_change(term, record, user, changes)
        if model is Department:
            Term.objects.exclude(pk=term.pk).update(revision=uuid4())
    return record


def validate_and_save(form: RecordForm) -> Any:
    require_valid(form)
    return save_record(form)


def require_valid(form: RecordForm) -> None:
    """For a form that nobody is looking at, so that its errors must be raised."""
    if not form.is_valid():
        name, errors = next(iter(form.errors.items()))
        label = f"{form[name].label}: " if name in form.fields else ""
        whose = "" if form.adding else f"{form.instance}: "
        raise InputError(f"{whose}{label}{errors[0]}")


def _add(form: RecordForm) -> Record:
    model, code = type(form.instance), form.instance.code
    if not permissions.can_add(model, form.user):
        raise PermissionDenied
    if code and permissions.records(model, form.term).filter(code=code).exists():
        raise StaleVersion(_("Somebody has just taken the code “%(code)s”.") % {"code": code})
    record = form.save()
    history.entry(form.term, record, HistoryEntry.Action.ADDED, form.user).save()
    return record


def lock_version(record: Any, version: int) -> Any:
    """The stored record, held until the transaction ends, provided that it is at this version."""
    stored = type(record).objects.select_for_update().filter(pk=record.pk).first()
    if stored is None:
        raise StaleVersion(_("Somebody has deleted %(name)s.") % {"name": record})
    if not stored.version == record.version == version:
        message = _("Somebody else has changed %(name)s since you opened it, so nothing was saved.")
        raise StaleVersion(message % {"name": stored})
    return stored


def record_change(term: Term, record: Any, user: Any, changes: list[list[str]]) -> None:
    record.version += 1
    record.save(update_fields=["version"])
    history.entry(term, record, HistoryEntry.Action.CHANGED, user, changes).save()
