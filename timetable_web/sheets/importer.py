"""A file into a term, all or nothing. A preview is the same import, rolled back."""

from functools import partial

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import ImportResult, SheetError, TooManyErrors
from timetable_web.sheets.kinds import KINDS, SheetType
from timetable_web.sheets.mapping.detection import (
    all_headings,
    kind_called,
    recognise,
    refuse_too_long,
)
from timetable_web.sheets.mapping.tables import Table
from timetable_web.sheets.readers import read_sheets
from timetable_web.terms.models import Term
from timetable_web.terms.writes.transaction import term_transaction


class _Abandoned(Exception):
    """Leaves the transaction before the term as a whole is checked, which would be in vain."""


def import_sheets(
    term: Term,
    user: User,
    name: str,
    data: bytes,
    *,
    kind: str | None = None,
    dry_run: bool = False,
    add_missing: bool = False,
    previewed: str | None = None,
) -> ImportResult:
    """Bad input comes back as the outcome's faults.

    `add_missing` adds the professors, groups and the like that rows name but that do not exist.
    With `previewed`, a preview's fingerprint, nothing is stored unless it is what that showed.
    """
    outcome = ImportResult()
    try:
        asked = _asked_for(kind, user)
        sheets = read_sheets(name, data, all_headings(), partial(refuse_too_long, name, asked))
        outcome.notes += [sheet.note for sheet in sheets if sheet.note]
        tables = [
            (one, Table(sheet, one.columns(), outcome.faults))
            for one, sheet in recognise(name, sheets, asked, outcome.faults)
        ]
        with transaction.atomic():
            _store(tables, Term.objects.get(pk=term.pk), user, add_missing, outcome)
            outcome.stored = not dry_run and previewed in (None, outcome.fingerprint)
            transaction.set_rollback(not outcome.stored)
    except _Abandoned:
        outcome.stored = not (outcome.faults or dry_run)
        order = {sheet.name: position for position, sheet in enumerate(sheets)}
        outcome.faults.sort(key=lambda fault: (order[fault.sheet], fault.row or 0))
    except TooManyErrors:
        outcome.notes.append(_("There may be more to put right: the rest was not checked."))
    except InputError as error:
        outcome.faults.append(SheetError(name, None, "", str(error)))
    return outcome


def _asked_for(name: str | None, user: User) -> SheetType | None:
    kind = kind_called(name) if name else None
    if name and not kind:
        message = _("“%(name)s” is not a kind of sheet. The kinds are: %(kinds)s.")
        raise InputError(message % {"name": name[:60], "kinds": ", ".join(KINDS)})
    if not any(one.may_import(user) for one in ([kind] if kind else KINDS.values())):
        raise PermissionDenied
    return kind


def _store(
    tables: list[tuple[SheetType, Table]],
    term: Term,
    user: User,
    add_missing: bool,
    outcome: ImportResult,
) -> None:
    with term_transaction(term):
        term.refresh_from_db()
        job = SheetContext(term, user, add_missing, outcome)
        for kind, table in tables:
            kind.store(table, job)
            job.refresh()
        notes = {"features": _("New room features: %s."), "tags": _("New tags: %s.")}
        outcome.notes += [notes[kind] % ", ".join(new) for kind, new in job.new_words.items()]
        if outcome.faults or not outcome.changes_anything:
            raise _Abandoned
