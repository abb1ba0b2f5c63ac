"""Reads XLSX workbooks, with each cell as the text that a person sees in it."""

import re
import warnings
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import cache
from typing import Any

from django.utils.translation import gettext as _
from openpyxl.utils import range_boundaries

from solver.model import InputError
from solver.model.grid import format_time
from timetable_web.sheets.readers import limits
from timetable_web.sheets.readers.sheet import RowCleaner, SampleCheck, Sheet, UnreadableCell
from timetable_web.sheets.readers.xlsx_archive import LimitedExcelReader

NumberedRows = Iterator[tuple[int, list[str]]]  # Each row comes with its number.
_MERGED_RANGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_workbook(data: bytes, check_samples: SampleCheck) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of unused styles and such.
            return _read_visible_sheets(data, check_samples)
    except InputError:
        raise
    except Exception as error:  # A damaged file makes openpyxl raise nearly anything.
        if isinstance(error.__cause__, InputError):  # openpyxl wraps this app's errors.
            raise error.__cause__ from None
        raise InputError(
            _("This is not an .xlsx workbook, or it is damaged. Open it and save it as .xlsx.")
        ) from error


def _read_visible_sheets(data: bytes, check_samples: SampleCheck) -> list[Sheet]:
    reader = LimitedExcelReader(data, data_only=True)
    check_samples(reader.sample_sheets())
    formula_workbook = cache(lambda: LimitedExcelReader(data, data_only=False).workbook())
    sheets, cleaner = [], RowCleaner()
    for sheet in reader.workbook().worksheets:
        if sheet.sheet_state == "visible":
            # Read-only mode keeps memory low, but reports neither merged cells nor formulas.
            markup = reader.archive.read_part(sheet._worksheet_path)
            formula_sheet = formula_workbook()[sheet.title] if _FORMULA.search(markup) else None
            rows = _fill_merged_cells(
                _text_rows(sheet, formula_sheet), _MERGED_RANGE.findall(markup)
            )
            sheets.append(Sheet(sheet.title, list(cleaner.lines(rows))))
    return sheets


def _cell_rows(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    sheet.reset_dimensions()  # Some programs store wrong dimensions.
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > limits.MAX_ROW_NUMBER:
            limits.check_rows(0, last_row=number)
        if row:
            yield number, row[: limits.MAX_COLUMNS + 1]


def _text_rows(sheet: Any, formula_sheet: Any) -> NumberedRows:
    """Yield each row as text. `formula_sheet` is the sheet with its formulas, if it has any."""
    formulas = _cell_rows(formula_sheet) if formula_sheet else None
    for number, row in _cell_rows(sheet):
        texts = [_cell_text(cell) for cell in row]
        for column, cell in enumerate(next(formulas)[1] if formulas else ()):
            # A formula whose result is empty text has the type "str", and is not an error.
            if cell.data_type == "f" and not texts[column] and row[column].data_type != "str":
                texts[column] = UnreadableCell(
                    _("This formula has no result yet. Open the file and save it again.")
                )
        yield number, texts


def _cell_text(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "e":
        return UnreadableCell(_("This cell holds the error %(error)s.") % {"error": value})
    if isinstance(value, datetime):
        return value.date().isoformat() if value.year > 1904 else _format_clock_time(value.time())
    if isinstance(value, time):
        return _format_clock_time(value)
    if isinstance(value, timedelta):
        return format_time(round(value.total_seconds() / 60))
    if type(value) in (int, float):
        # 0012 and 09.30 are stored as 12 and 9.3, and only their format shows the zeros.
        if padded := re.fullmatch(r"(0+)(?:\.(0+))?", cell.number_format or ""):
            decimals = len(padded[2] or "")
            if round(value, decimals) == value:
                return f"{value:0{len(padded[0])}.{decimals}f}"
        return f"{value:.15g}"
    return "" if value is None else str(value)


def _format_clock_time(moment: time) -> str:
    return format_time(round(moment.hour * 60 + moment.minute + moment.second / 60))


def _fill_merged_cells(rows: NumberedRows, merged_ranges: list[bytes]) -> NumberedRows:
    """Copy the text of a vertically merged cell into each row that it covers."""
    bottom_rows = {}
    for cell_range in merged_ranges:
        left, top, right, bottom = range_boundaries(cell_range.decode())
        if left == right:
            bottom_rows[top, left - 1] = bottom
    open_merges: dict[int, tuple[str, int]] = {}
    for number, row in rows:
        for column, (text, bottom) in open_merges.items():
            if number <= bottom and any(row):
                row += [""] * (column + 1 - len(row))
                row[column] = text
        for column, text in enumerate(row if bottom_rows else ()):
            if (number, column) in bottom_rows:
                open_merges[column] = text, bottom_rows[number, column]
        yield number, row
