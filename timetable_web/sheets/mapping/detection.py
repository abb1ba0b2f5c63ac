"""Detects the type of each sheet from its name or its columns."""

import re
from pathlib import PurePath

from django.utils.translation import gettext as _

from solver.model import InputError
from solver.model.limits import LIMITS
from timetable_web.sheets.import_result import SheetError
from timetable_web.sheets.kinds import SHEET_TYPES, SheetType
from timetable_web.sheets.mapping.tables import columns_by_heading, find_header
from timetable_web.sheets.readers.sheet import HEADER_SEARCH_LINES, Sheet, SheetSample
from timetable_web.sheets.text import normalise_heading

GUIDE_SHEET_NAME = "Read me"  # The sheet that explains the template.
# A sheet this short is always read, which is quick and gives the exact number of rows.
_MAX_ROWS_ALWAYS_READ = 3_000


def all_headings() -> set[str]:
    return {
        heading
        for sheet_type in SHEET_TYPES.values()
        for heading in columns_by_heading(sheet_type.columns())
    }


def find_sheet_type(name: str) -> SheetType | None:
    """Return the sheet type with this slug, title or alias, in the singular or the plural."""
    normalised = normalise_heading(name)
    for sheet_type in SHEET_TYPES.values():
        aliases = [
            normalise_heading(str(alias))
            for alias in (sheet_type.slug, sheet_type.title, *sheet_type.aliases)
        ]
        if f"{normalised}s" in aliases or any(
            re.fullmatch(f"{alias}(e?s)?", normalised) for alias in aliases
        ):
            return sheet_type
    return None


def detect_sheet_types(
    file_name: str, sheets: list[Sheet], requested_type: SheetType | None, errors: list[SheetError]
) -> list[tuple[SheetType, Sheet]]:
    """Pair each sheet with its type, in the order in which the sheets must be stored.

    With `requested_type`, return only the sheets of that type.
    """
    sheets = [sheet for sheet in sheets if sheet.name != GUIDE_SHEET_NAME]
    if requested_type:
        matching = [
            sheet
            for sheet in sheets
            if len(sheets) == 1 or find_sheet_type(sheet.name) is requested_type
        ]
        if not matching:
            raise InputError(
                _("None of the sheets is called “%(kind)s”.") % {"kind": requested_type.slug}
            )
        return [(requested_type, sheet) for sheet in matching]
    typed_sheets = []
    for sheet in sheets:
        try:
            typed_sheets.append(
                (find_sheet_type(sheet.name) or _detect_by_columns(sheet, file_name), sheet)
            )
        except InputError as error:
            errors.append(SheetError(sheet.name, None, "", str(error)))
    return sorted(typed_sheets, key=lambda pair: list(SHEET_TYPES).index(pair[0].slug))


def check_row_counts(
    file_name: str, requested_type: SheetType | None, samples: list[SheetSample]
) -> None:
    """Raise InputError if a sample shows clearly more rows than a term can have of that type."""
    row_counts = {sample.sheet.name: sample.row_count for sample in samples}
    if max(row_counts.values(), default=0) <= _MAX_ROWS_ALWAYS_READ:
        return
    sheets = [sample.sheet for sample in samples if sample.row_count]
    for sheet_type, sheet in detect_sheet_types(file_name, sheets, requested_type, []):
        limit = LIMITS.get(sheet_type.slug)
        row_count = row_counts[sheet.name]
        if limit and row_count > max(limit + HEADER_SEARCH_LINES, _MAX_ROWS_ALWAYS_READ):
            message = _("“%(sheet)s” has %(rows)s rows; at most %(most)s %(kind)s are supported.")
            numbers = {"rows": f"{row_count:,}", "most": f"{limit:,}"}
            raise InputError(message % (numbers | {"sheet": sheet.name, "kind": sheet_type.title}))


def _detect_by_columns(sheet: Sheet, file_name: str) -> SheetType:
    """Return the sheet type that knows the most of the headings.

    A file name such as "autumn-rooms.csv" breaks a tie.
    """
    hinted = find_sheet_type(re.split(r"[-_ ]", PurePath(file_name).stem)[-1])
    scores, headers = {}, {}
    for sheet_type in SHEET_TYPES.values():
        known_columns = columns_by_heading(columns := sheet_type.columns())
        headers[sheet_type] = [text for text in find_header(sheet, known_columns).cells if text]
        headings = map(normalise_heading, headers[sheet_type])
        matched = {known_columns.get(heading) for heading in headings} - {None}
        required_present = [column in matched for column in columns if column.required]
        scores[sheet_type] = (
            len(matched),
            sheet_type is hinted,
            all(required_present),
            sum(required_present),
        )
    best, second = sorted(scores, key=scores.__getitem__, reverse=True)[:2]
    if scores[best] > scores[second]:
        return best
    message = _(
        "The columns “%(columns)s” do not tell what this sheet holds. Choose that when you "
        "upload it, or give it one of these names: %(kinds)s."
    )
    raise InputError(
        message % {"columns": ", ".join(headers[best])[:200], "kinds": ", ".join(SHEET_TYPES)}
    )
