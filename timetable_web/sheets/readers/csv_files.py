"""Reads CSV files in any usual encoding, with any usual separator."""

import csv
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.readers import limits
from timetable_web.sheets.readers.decoding import decode
from timetable_web.sheets.readers.sheet import (
    HEADER_SEARCH_LINES,
    RowCleaner,
    SampleCheck,
    Sheet,
    SheetSample,
)
from timetable_web.sheets.text import normalise_heading
from timetable_web.sheets.writers import unescape_formula

SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 100
_OVERLONG_LINE = re.compile(r"^.{1000000}", re.MULTILINE)


def read_csv(name: str, data: bytes, headings: Container[str], check_samples: SampleCheck) -> Sheet:
    text, note = decode(data)
    if "\0" in text:
        raise InputError(_("This is neither a CSV file nor an .xlsx workbook."))
    limits.check_rows(0, last_row=max(text.count("\n"), text.count("\r") // 2))
    text = re.sub(r"\r\r?\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a")
    if declared := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(
            SEPARATORS, key=lambda candidate: _separator_score(text, candidate, headings)
        )
    text = text.rstrip(f"{separator}\n")  # Excel may write a million empty rows.
    row_count = _count_filled_rows(text, separator)
    lines = RowCleaner().lines(_numbered_rows(text, separator))
    head = list(islice(lines, HEADER_SEARCH_LINES))
    check_samples([SheetSample(Sheet(name, head), row_count)])
    return Sheet(name, [*head, *lines], note)


def _count_filled_rows(text: str, separator: str) -> int:
    """Count non-empty rows without keeping them, so that an oversized file costs no memory."""
    if text.count(separator) > limits.MAX_CELLS:
        raise limits.too_large_error()
    if _OVERLONG_LINE.search(text):  # The reader would hold all of its cells at once.
        raise limits.too_many_columns_error()
    row_count = 0
    with suppress(csv.Error):  # `_numbered_rows` reports this error, with its row.
        for row in filter(any, _reader(text, separator)):
            row_count += 1
            if len(row) > limits.MAX_COLUMNS and any(row[limits.MAX_COLUMNS :]):
                raise limits.too_many_columns_error()
    limits.check_rows(row_count)
    return row_count


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)


def _numbered_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # A sentinel row is appended. An unclosed quotation mark makes it part of an earlier cell.
    sentinel, number = "\uffff", 1
    with suppress(csv.Error):
        for row in _reader(f"{text}\n{sentinel}", separator):
            if row == [sentinel]:
                return
            if row and row[-1].endswith(sentinel):
                break
            if any(row):
                yield number, [unescape_formula(cell) for cell in row]
            number += 1
    message = _("Row %(row)d opens a quotation mark and never closes it.")
    raise InputError(message % {"row": number})


def _separator_score(text: str, separator: str, headings: Container[str]) -> tuple[int, int]:
    """Score a separator by the most known headings in one row, then by the fewest wider rows."""
    try:
        rows = list(islice(_reader(text[:100_000], separator), _SAMPLE_ROWS)) or [[]]
    except csv.Error:
        return -1, 0
    heading_counts = [sum(normalise_heading(cell) in headings for cell in row) for row in rows]
    width = len(rows[heading_counts.index(max(heading_counts))])
    return max(heading_counts), -sum(len(row) > width for row in rows) if max(
        heading_counts
    ) else width
