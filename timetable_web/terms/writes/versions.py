"""Optimistic locking: checking a record's version before a change, and raising it afterwards."""

from typing import Any

from django.utils.translation import gettext as _

from timetable_web.terms import history
from timetable_web.terms.models import HistoryEntry, Term
from timetable_web.terms.writes.transaction import StaleVersion


def require_version(record: Any, stored: Any, version: int) -> None:
    """Raise StaleVersion unless the record and its stored row are both at this version.

    `stored` is None if the row has been deleted.
    """
    if stored is None:
        raise StaleVersion(_("Somebody has deleted %(name)s.") % {"name": record})
    if not stored.version == record.version == version:
        message = _("Somebody else has changed %(name)s since you opened it, so nothing was saved.")
        raise StaleVersion(message % {"name": stored})


def lock_version(record: Any, version: int) -> Any:
    """Lock the record's row until the transaction ends, check its version, and return it."""
    stored = type(record).objects.select_for_update().filter(pk=record.pk).first()
    require_version(record, stored, version)
    return stored


def record_change(term: Term, record: Any, user: Any, changes: list[list[str]]) -> None:
    """Raise the version and write the history for a change that no record's form made."""
    record.version += 1
    record.save(update_fields=["version"])
    history.build_entry(term, record, HistoryEntry.Action.CHANGED, user, changes).save()
