from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.access import Request
from timetable_web.terms.forms.base import slug_of
from timetable_web.terms.models import Term
from timetable_web.terms.permissions import visible_terms
from timetable_web.terms.writes.transaction import StaleVersion


def term_of(request: Request, term_id: int) -> Term:
    return get_object_or_404(visible_terms(request.user), pk=term_id)


@contextmanager
def errors_on_form(form: Any, *others: Any) -> Iterator[None]:
    """Show a refusal to save on the form, which keeps what was typed."""
    try:
        yield
    except InputError as error:
        form.add_error(None, str(error))
        for one in (form, *others):
            if getattr(one, "adding", False):
                one.instance.pk = None  # It was rolled back.
            elif isinstance(error, StaleVersion) and "version" in one.fields:
                _show_conflict(one, form)


def _show_conflict(stale: Any, form: Any) -> None:
    """Tell what was saved meanwhile. Saving a second time is then an informed choice."""
    record = stale.instance
    stored = type(record).objects.filter(pk=record.pk).first()
    if stored is None or (missed := stored.version - stale.expected_version) < 1:
        return
    if isinstance(record, Term):
        entries = record.history.filter(kind="")
    else:
        entries = stale.term.history.filter(kind=slug_of(record), code=record.code)
    message = _("%(user)s changed %(field)s from “%(before)s” to “%(after)s”.")
    for entry in entries.select_related("user")[:missed]:
        for field, before, after in entry.changes:
            words = {"user": entry.user, "field": field, "before": before, "after": after}
            form.add_error(None, message % words)
    form.add_error(None, _("Reload the page to see theirs, or save again to replace it."))
    stale.data = stale.data.copy()
    stale.data[stale.add_prefix("version")] = stored.version
