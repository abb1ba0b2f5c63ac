"""CSV in any usual encoding, with any usual separator."""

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
from timetable_web.sheets.readers.sheet import HEADER_WITHIN, RowCleaner, Sheet, SheetSample, Vet
from timetable_web.sheets.text import normalise_heading
from timetable_web.sheets.writers import unescape_formula

SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 100
_ENDLESS_LINE = re.compile(r"^.{1000000}", re.MULTILINE)


def read_delimited(name: str, data: bytes, headings: Container[str], vet: Vet) -> Sheet:
    text, note = decode(data)
    if "\0" in text:
        raise InputError(_("This is neither a CSV file nor an .xlsx workbook."))
    limits.check_rows(0, last=max(text.count("\n"), text.count("\r") // 2))
    text = re.sub(r"\r\r?\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a")
    if declared := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda one: _fitness(text, one, headings))
    text = text.rstrip(f"{separator}\n")  # Excel may write a million empty rows.
    size = _filled_rows(text, separator)
    lines = RowCleaner().lines(_rows(text, separator))
    head = list(islice(lines, HEADER_WITHIN))
    vet([SheetSample(Sheet(name, head), size)])
    return Sheet(name, [*head, *lines], note)


def _filled_rows(text: str, separator: str) -> int:
    """A quick first pass, so that a file past its limits costs no memory."""
    if text.count(separator) > limits.MOST_CELLS:
        raise limits.too_much()
    if _ENDLESS_LINE.search(text):  # The reader would hold all of its cells at once.
        raise limits.too_wide()
    rows = 0
    with suppress(csv.Error):  # The second pass says where.
        for row in filter(any, _reader(text, separator)):
            rows += 1
            if len(row) > limits.MOST_COLUMNS and any(row[limits.MOST_COLUMNS :]):
                raise limits.too_wide()
    limits.check_rows(rows)
    return rows


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    # A quotation mark that is never closed swallows every later row, and this one with them.
    ending, number = "\uffff", 1
    with suppress(csv.Error):
        for row in _reader(f"{text}\n{ending}", separator):
            if row == [ending]:
                return
            if row and row[-1].endswith(ending):
                break
            if any(row):
                yield number, [unescape_formula(cell) for cell in row]
            number += 1
    message = _("Row %(row)d opens a quotation mark and never closes it.")
    raise InputError(message % {"row": number})


def _fitness(text: str, separator: str, headings: Container[str]) -> tuple[int, int]:
    """How many known headings it reveals in one row, then how few rows are wider than that one."""
    try:
        rows = list(islice(_reader(text[:100_000], separator), _SAMPLE_ROWS)) or [[]]
    except csv.Error:
        return -1, 0
    known = [sum(normalise_heading(cell) in headings for cell in row) for row in rows]
    width = len(rows[known.index(max(known))])
    return max(known), -sum(len(row) > width for row in rows) if max(known) else width
