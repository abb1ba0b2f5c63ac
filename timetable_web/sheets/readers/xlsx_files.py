"""XLSX, with each cell as the text that a person sees in it."""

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
from timetable_web.sheets.readers.sheet import RowCleaner, Sheet, Unreadable, Vet
from timetable_web.sheets.readers.xlsx_archive import Package

Rows = Iterator[tuple[int, list[str]]]  # Each with its number.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")


def read_workbook(data: bytes, vet: Vet) -> list[Sheet]:
    try:
        with warnings.catch_warnings(action="ignore"):  # About styles and the like, all unused.
            return _read(data, vet)
    except InputError:
        raise
    except Exception as error:  # A damaged file makes openpyxl raise nearly anything.
        if isinstance(error.__cause__, InputError):  # It wraps those that pass through it.
            raise error.__cause__ from None
        raise InputError(
            _("This is not an .xlsx workbook, or it is damaged. Open it and save it as .xlsx.")
        ) from error


def _read(data: bytes, vet: Vet) -> list[Sheet]:
    package = Package(data, results=True)
    vet(package.glimpses())
    as_written = cache(lambda: Package(data, results=False).workbook())
    sheets, tidier = [], RowCleaner()
    for sheet in package.workbook().worksheets:
        if sheet.sheet_state == "visible":
            # Read-only mode keeps memory low, but tells of neither merged cells nor formulas.
            markup = package.archive.whole(sheet._worksheet_path)
            written = as_written()[sheet.title] if _FORMULA.search(markup) else None
            rows = _filled_down(_texts(sheet, written), _MERGED.findall(markup))
            sheets.append(Sheet(sheet.title, list(tidier.lines(rows))))
    return sheets


def _cells(sheet: Any) -> Iterator[tuple[int, tuple[Any, ...]]]:
    sheet.reset_dimensions()  # Some programs state them wrongly.
    for number, row in enumerate(sheet.iter_rows(), 1):
        if number > limits.LAST_ROW:
            limits.check_rows(0, last=number)
        if row:
            yield number, row[: limits.MOST_COLUMNS + 1]


def _texts(sheet: Any, written: Any) -> Rows:
    formulas = _cells(written) if written else None
    for number, row in _cells(sheet):
        texts = [_text(cell) for cell in row]
        for column, cell in enumerate(next(formulas)[1] if formulas else ()):
            # A result that is empty text is marked "str".
            if cell.data_type == "f" and not texts[column] and row[column].data_type != "str":
                texts[column] = Unreadable(
                    _("This formula has no result yet. Open the file and save it again.")
                )
        yield number, texts


def _text(cell: Any) -> str:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(_("This cell holds the error %(error)s.") % {"error": value})
    if isinstance(value, datetime):
        return value.date().isoformat() if value.year > 1904 else _clock(value.time())
    if isinstance(value, time):
        return _clock(value)
    if isinstance(value, timedelta):
        return format_time(round(value.total_seconds() / 60))
    if type(value) in (int, float):
        # 0012 and 09.30 are stored as 12 and 9.3, and only their format tells.
        if padded := re.fullmatch(r"(0+)(?:\.(0+))?", cell.number_format or ""):
            decimals = len(padded[2] or "")
            if round(value, decimals) == value:
                return f"{value:0{len(padded[0])}.{decimals}f}"
        return f"{value:.15g}"
    return "" if value is None else str(value)


def _clock(moment: time) -> str:
    return format_time(round(moment.hour * 60 + moment.minute + moment.second / 60))


def _filled_down(rows: Rows, merged: list[bytes]) -> Rows:
    """A cell that is merged over several rows speaks for each of them."""
    last_row = {}
    for cells in merged:
        left, top, right, bottom = range_boundaries(cells.decode())
        if left == right:
            last_row[top, left - 1] = bottom
    running: dict[int, tuple[str, int]] = {}
    for number, row in rows:
        for column, (text, bottom) in running.items():
            if number <= bottom and any(row):
                row += [""] * (column + 1 - len(row))
                row[column] = text
        for column, text in enumerate(row if last_row else ()):
            if (number, column) in last_row:
                running[column] = text, last_row[number, column]
        yield number, row
