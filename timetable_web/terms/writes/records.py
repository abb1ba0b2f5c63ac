"""Saves the form of a single record, as a batch of one."""

from typing import Any

from django.utils.translation import gettext as _

from timetable_web.terms import permissions
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.record_types import record_type_of
from timetable_web.terms.writes.batch import Batch
from timetable_web.terms.writes.grid_warnings import Notify
from timetable_web.terms.writes.transaction import StaleVersion, term_transaction


def save_record(form: RecordForm, notify: Notify | None = None) -> Any:
    """Save a valid form, and return its record. Raises the same errors as `Batch`."""
    record = form.instance
    batch = Batch(record_type_of(record), form.term, form.user, single=True)
    # Lock first, so that nobody else can take a generated code before it is stored.
    with term_transaction(form.term):
        if form.adding:
            batch.add(form)
            _require_free_code(form)
        else:
            batch.change(form, batch.result(form))
        batch.store(notify)
        record.refresh_from_db()
    return record


def validate_and_save(form: RecordForm) -> Any:
    form.require_valid()
    return save_record(form)


def _require_free_code(form: RecordForm) -> None:
    """Name a code that was taken after validation. The unique constraint would not say which."""
    code = form.instance.code
    if permissions.records(type(form.instance), form.term).filter(code=code).exists():
        raise StaleVersion(_("Somebody has just taken the code “%(code)s”.") % {"code": code})
