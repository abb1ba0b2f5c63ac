"""Helpers that the views share: finding the term, and showing a failed save on its form."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.access import Request
from timetable_web.terms.forms.base import slug_of
from timetable_web.terms.models import Term
from timetable_web.terms.permissions import visible_terms
from timetable_web.terms.writes.grid_warnings import Notify
from timetable_web.terms.writes.transaction import StaleVersion


def get_term_or_404(request: Request, term_id: int) -> Term:
    return get_object_or_404(visible_terms(request.user), pk=term_id)


@contextmanager
def notes_as_warnings(request: Request) -> Iterator[Notify]:
    """Collect a write's warnings, and show them on the next page unless the write fails."""
    warnings: list[str] = []
    yield warnings.append
    for warning in warnings:
        messages.warning(request, warning)


@contextmanager
def errors_on_form(form: Any, *others: Any) -> Iterator[None]:
    """Catch an InputError from saving and add it to the form, which keeps the user's input.

    `others` are forms that are saved in the same transaction.
    """
    try:
        yield
    except InputError as error:
        form.add_error(None, str(error))
        for submitted in (form, *others):
            if getattr(submitted, "adding", False):
                submitted.instance.pk = None  # The insert was rolled back.
            elif isinstance(error, StaleVersion) and "version" in submitted.fields:
                _show_conflict(submitted, form)


def _show_conflict(stale_form: Any, form: Any) -> None:
    """Add the changes that the user missed to `form`, and let a second save overwrite them."""
    record = stale_form.instance
    stored = type(record).objects.filter(pk=record.pk).first()
    if stored is None or (missed := stored.version - stale_form.expected_version) < 1:
        return
    if isinstance(record, Term):
        entries = record.history.filter(kind="")
    else:
        entries = stale_form.term.history.filter(kind=slug_of(record), code=record.code)
    message = _("%(user)s changed %(field)s from “%(before)s” to “%(after)s”.")
    for entry in entries.select_related("user")[:missed]:
        for field, before, after in entry.changes:
            params = {"user": entry.user, "field": field, "before": before, "after": after}
            form.add_error(None, message % params)
    form.add_error(None, _("Reload the page to see theirs, or save again to replace it."))
    stale_form.data = stale_form.data.copy()
    stale_form.data[stale_form.add_prefix("version")] = stored.version
