"""CSV in any usual encoding, with any usual separator."""

import csv
import re
from collections.abc import Container, Iterator
from contextlib import suppress
from io import StringIO
from itertools import islice

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.reading.decoding import decode
from timetable_web.sheets.reading.sheet import Sheet, filled_lines
from timetable_web.sheets.spelling import folded_heading
from timetable_web.sheets.writing import restored

SEPARATORS = ",;\t|"
_SAMPLE_ROWS = 100


def read_delimited(name: str, data: bytes, headings: Container[str]) -> Sheet:
    text, note = decode(data)
    if "\0" in text:
        raise InputError(_("This is neither a CSV file nor an .xlsx workbook."))
    text = re.sub(r"\r\r?\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a")
    if declared := re.match(r'"?sep=([^\n"])"?\n', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda one: _fitness(text, one, headings))
    rows = (map(restored, row) for row in _rows(text, separator))
    return Sheet(name, filled_lines(rows), note)


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    # A quotation mark that is never closed swallows every later row, and this one with them.
    ending, number = "\uffff", 1
    with suppress(csv.Error):
        for row in _reader(f"{text}\n{ending}", separator):
            if row == [ending]:
                return
            if row and row[-1].endswith(ending):
                break
            yield row
            number += 1
    message = _("Row %(row)d opens a quotation mark and never closes it.")
    raise InputError(message % {"row": number})


def _fitness(text: str, separator: str, headings: Container[str]) -> tuple[int, int]:
    """How many known headings it reveals in one row, then how few rows are wider than that one."""
    try:
        rows = list(islice(_reader(text[:100_000], separator), _SAMPLE_ROWS)) or [[]]
    except csv.Error:
        return -1, 0
    known = [sum(folded_heading(cell) in headings for cell in row) for row in rows]
    width = len(rows[known.index(max(known))])
    return max(known), -sum(len(row) > width for row in rows) if max(known) else width
