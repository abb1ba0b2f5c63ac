"""Imports a file into a term, all or nothing. A preview is the same import, rolled back."""

from functools import partial

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import ImportResult, SheetError, TooManyErrors
from timetable_web.sheets.kinds import SHEET_TYPES, SheetType
from timetable_web.sheets.mapping.detection import (
    all_headings,
    check_row_counts,
    detect_sheet_types,
    find_sheet_type,
)
from timetable_web.sheets.mapping.tables import Table
from timetable_web.sheets.readers import read_sheets
from timetable_web.terms.models import Term
from timetable_web.terms.writes.rule_cleanup import keeping_partners
from timetable_web.terms.writes.transaction import term_transaction


class _NothingToStore(Exception):
    """Rolls back an import that has errors or no changes, without validating the whole term."""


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
    """Import a CSV or XLSX file. Bad input is reported in the result's errors, not raised.

    `add_missing` adds the professors, groups and the like that rows name but that do not exist.
    `previewed` is the fingerprint of a preview. If it is given, nothing is stored unless the
    changes are those that the preview showed.
    """
    result = ImportResult()
    try:
        requested_type = _requested_type(kind, user)
        sheets = read_sheets(
            name, data, all_headings(), partial(check_row_counts, name, requested_type)
        )
        result.notes += [sheet.note for sheet in sheets if sheet.note]
        tables = [
            (sheet_type, Table(sheet, sheet_type.columns(), result.errors))
            for sheet_type, sheet in detect_sheet_types(name, sheets, requested_type, result.errors)
        ]
        with transaction.atomic():
            _store_tables(tables, Term.objects.get(pk=term.pk), user, add_missing, result)
            result.stored = not dry_run and previewed in (None, result.fingerprint)
            transaction.set_rollback(not result.stored)
    except _NothingToStore:
        result.stored = not (result.errors or dry_run)
        sheet_order = {sheet.name: index for index, sheet in enumerate(sheets)}
        result.errors.sort(key=lambda error: (sheet_order[error.sheet], error.row or 0))
    except TooManyErrors:
        result.notes.append(_("There may be more to put right: the rest was not checked."))
    except InputError as error:
        result.errors.append(SheetError(name, None, "", str(error)))
    return result


def _requested_type(name: str | None, user: User) -> SheetType | None:
    """Return the sheet type with this name, if any, after checking that the user may import."""
    requested_type = find_sheet_type(name) if name else None
    if name and not requested_type:
        message = _("“%(name)s” is not a kind of sheet. The kinds are: %(kinds)s.")
        raise InputError(message % {"name": name[:60], "kinds": ", ".join(SHEET_TYPES)})
    sheet_types = [requested_type] if requested_type else SHEET_TYPES.values()
    if not any(sheet_type.can_import(user) for sheet_type in sheet_types):
        raise PermissionDenied
    return requested_type


def _store_tables(
    tables: list[tuple[SheetType, Table]],
    term: Term,
    user: User,
    add_missing: bool,
    result: ImportResult,
) -> None:
    with term_transaction(term), keeping_partners(term, user):
        term.refresh_from_db()
        context = SheetContext(term, user, add_missing, result)
        for sheet_type, table in tables:
            sheet_type.import_table(table, context)
            context.refresh()
        notes = {"features": _("New room features: %s."), "tags": _("New tags: %s.")}
        result.notes += [
            notes[field_name] % ", ".join(keywords)
            for field_name, keywords in context.new_keywords.items()
        ]
        if result.errors or not result.changes_anything:
            raise _NothingToStore
