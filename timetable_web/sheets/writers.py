"""Rows to CSV or XLSX. Text stays text: no spreadsheet program will take it for a formula."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from io import BytesIO, StringIO
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

Cell = str | int | date | None
CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# Apostrophes are part of it, so that taking one off again always gives back the original.
_LIKE_A_FORMULA = re.compile(r"['\s]*[=+\-@]")
# Where lists are written with semicolons, Excel splits a CSV file's rows at those, quoted or not.
_FORMULA_AHEAD = r"(?:^{0}(?=['\s]*[=+\-@])|(?<=[;\t\r\n]){0}(?=[' \"]*[=+\-@]))"
_TO_DEFUSE, _DEFUSED = (re.compile(_FORMULA_AHEAD.format(mark)) for mark in ("", "'"))
_NOT_IN_XML = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_WIDTHS = (10, 60)  # In characters.
_LONGEST_TITLE = 31


def escape_formula(text: str) -> str:
    return _TO_DEFUSE.sub("'", text)


def unescape_formula(text: str) -> str:
    return _DEFUSED.sub("", text) if "'" in text else text


def write_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    text = StringIO()
    safe = ([escape_formula(one) if isinstance(one, str) else one for one in row] for row in rows)
    csv.writer(text).writerows(safe)
    return text.getvalue().encode("utf-8-sig")  # Without the mark, Excel assumes a code page.


def write_xlsx(sheets: Mapping[str, Iterable[Sequence[Cell]]]) -> bytes:
    """Each sheet's first row is its header."""
    workbook = Workbook(write_only=True)
    for title, content in sheets.items():
        header, *rows = content
        sheet = workbook.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", title)[:_LONGEST_TITLE])
        sheet.freeze_panes = "A2"
        for number, column in enumerate(zip(header, *rows[:200], strict=False), 1):
            width = max(_WIDTHS[0], *(len(str(one or "")) + 2 for one in column))
            sheet.column_dimensions[get_column_letter(number)].width = min(width, _WIDTHS[1])
        headings = [_text_cell(sheet, str(one)) for one in header]
        for cell in headings:
            cell.font = Font(bold=True)
        sheet.append(headings)
        for row in rows:
            sheet.append([_cell(sheet, one) for one in row])
    data = BytesIO()
    workbook.save(data)
    return data.getvalue()


def _cell(sheet: Any, value: Cell) -> Any:
    if isinstance(value, str):
        return _text_cell(sheet, value) if value else None
    return value


def _text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, _NOT_IN_XML.sub(" ", text))
    cell.data_type = "s"
    if _LIKE_A_FORMULA.match(text):
        cell.quotePrefix = True  # So that it stays text when somebody edits it.
    return cell
