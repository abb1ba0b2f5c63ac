"""Tells what each sheet of a file holds."""

import re
from pathlib import PurePath

from django.utils.translation import gettext as _

from solver.model import InputError
from solver.model.limits import LIMITS
from timetable_web.sheets.import_result import SheetError
from timetable_web.sheets.kinds import KINDS, SheetType
from timetable_web.sheets.mapping.tables import by_heading, find_header
from timetable_web.sheets.readers.sheet import HEADER_WITHIN, Sheet, SheetSample
from timetable_web.sheets.text import normalise_heading

GUIDE = "Read me"  # The template's own sheet.
_READ_ANYWAY = 3_000  # Rows. That is quick, and gives their exact number.


def all_headings() -> set[str]:
    return {heading for kind in KINDS.values() for heading in by_heading(kind.columns())}


def kind_called(name: str) -> SheetType | None:
    wanted = normalise_heading(name)
    for kind in KINDS.values():
        names = [normalise_heading(str(one)) for one in (kind.slug, kind.title, *kind.aliases)]
        if f"{wanted}s" in names or any(re.fullmatch(f"{one}(e?s)?", wanted) for one in names):
            return kind
    return None


def recognise(
    name: str, sheets: list[Sheet], asked: SheetType | None, faults: list[SheetError]
) -> list[tuple[SheetType, Sheet]]:
    """In the order in which they must be stored. With `asked`, only the sheet of that kind."""
    sheets = [sheet for sheet in sheets if sheet.name != GUIDE]
    if asked:
        own = [one for one in sheets if len(sheets) == 1 or kind_called(one.name) is asked]
        if not own:
            raise InputError(_("None of the sheets is called “%(kind)s”.") % {"kind": asked.slug})
        return [(asked, sheet) for sheet in own]
    found = []
    for sheet in sheets:
        try:
            found.append((kind_called(sheet.name) or _by_columns(sheet, name), sheet))
        except InputError as error:
            faults.append(SheetError(sheet.name, None, "", str(error)))
    return sorted(found, key=lambda pair: list(KINDS).index(pair[0].slug))


def refuse_too_long(name: str, asked: SheetType | None, glimpses: list[SheetSample]) -> None:
    """Before a sheet is read, if it plainly has more rows than a term can have of its kind."""
    rows = {one.sheet.name: one.rows for one in glimpses}
    if max(rows.values(), default=0) <= _READ_ANYWAY:
        return
    for kind, sheet in recognise(name, [one.sheet for one in glimpses if one.rows], asked, []):
        most = LIMITS.get(kind.slug)
        if most and rows[sheet.name] > max(most + HEADER_WITHIN, _READ_ANYWAY):
            message = _("“%(sheet)s” has %(rows)s rows; at most %(most)s %(kind)s are supported.")
            words = {"rows": f"{rows[sheet.name]:,}", "most": f"{most:,}"}
            raise InputError(message % (words | {"sheet": sheet.name, "kind": kind.title}))


def _by_columns(sheet: Sheet, file_name: str) -> SheetType:
    """The kind that knows most of its headings. A name like "autumn-rooms.csv" breaks a tie."""
    hinted = kind_called(re.split(r"[-_ ]", PurePath(file_name).stem)[-1])
    fits, headers = {}, {}
    for kind in KINDS.values():
        known = by_heading(columns := kind.columns())
        headers[kind] = [text for text in find_header(sheet, known).cells if text]
        found = {known.get(normalise_heading(text)) for text in headers[kind]} - {None}
        needed = [one in found for one in columns if one.needed]
        fits[kind] = len(found), kind is hinted, all(needed), sum(needed)
    best, second = sorted(fits, key=fits.__getitem__, reverse=True)[:2]
    if fits[best] > fits[second]:
        return best
    message = _(
        "The columns “%(columns)s” do not tell what this sheet holds. Choose that when you "
        "upload it, or give it one of these names: %(kinds)s."
    )
    raise InputError(
        message % {"columns": ", ".join(headers[best])[:200], "kinds": ", ".join(KINDS)}
    )
