"""A sheet as lines of text, which is what both readers return."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.readers import limits
from timetable_web.sheets.text import clean_text

HEADER_SEARCH_LINES = 30  # The header must be among this many first non-empty lines.


class UnreadableCell(str):
    """Replaces a cell that has no readable value. Its text is the error message."""


class Line(NamedTuple):
    number: int  # As a spreadsheet program shows it.
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    name: str
    lines: list[Line]
    note: str = ""  # Tells the user of a guess that the reader had to make.


@dataclass(frozen=True)
class SheetSample:
    """A sheet before it is read in full: its first lines, if known, and a rough row count."""

    sheet: Sheet
    row_count: int


SampleCheck = Callable[[list[SheetSample]], None]  # Raises InputError to refuse the file.


class RowCleaner:
    """Turns one file's raw rows into trimmed, non-empty lines, and enforces the file limits."""

    def __init__(self) -> None:
        self._row_count = self._character_count = 0

    def lines(self, rows: Iterable[tuple[int, Sequence[str]]]) -> Iterator[Line]:
        for number, row in rows:
            self._count_characters(number, row)
            cells = [cell if isinstance(cell, UnreadableCell) else clean_text(cell) for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if len(cells) > limits.MAX_COLUMNS:
                raise limits.too_many_columns_error()
            if cells:
                self._row_count += 1
                limits.check_rows(self._row_count, number)
                yield Line(number, cells)

    def _count_characters(self, number: int, row: Sequence[str]) -> None:
        self._character_count += (length := sum(map(len, row)))
        if length > limits.MAX_CELL_LENGTH and max(map(len, row)) > limits.MAX_CELL_LENGTH:
            message = _("Row %(row)d has a cell of more than %(most)s characters.")
            raise InputError(message % {"row": number, "most": f"{limits.MAX_CELL_LENGTH:,}"})
        if self._character_count > limits.MAX_CHARACTERS:
            raise limits.too_large_error()
