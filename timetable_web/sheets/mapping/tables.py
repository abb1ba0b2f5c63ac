"""Finds a sheet's header, and reads the rows under it by column."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from solver.model import InputError
from timetable_web.sheets.import_result import MAX_ERRORS, SheetError, TooManyErrors
from timetable_web.sheets.readers.sheet import HEADER_SEARCH_LINES, Line, Sheet, UnreadableCell
from timetable_web.sheets.text import did_you_mean, normalise_heading

Value = TypeVar("Value")
_TOTAL_LABELS = ("total", "totals", "grandtotal")


class AlreadyReportedError(InputError):
    """An error that follows from an error already listed, and so is not listed itself."""


@dataclass(frozen=True)
class Column:
    key: str
    heading: str  # Never translated, so that a file means the same to everybody.
    aliases: tuple[str, ...] = ()
    required: bool = False  # Whether a new record needs a value.


def columns_by_heading(columns: Sequence[Column]) -> dict[str, Column]:
    """Index columns by normalised key, alias and heading. A heading wins over an alias."""
    by_alias = {
        normalise_heading(name): column
        for column in columns
        for name in (column.key, *column.aliases)
    }
    return by_alias | {normalise_heading(column.heading): column for column in columns}


def find_header(sheet: Sheet, known_columns: Mapping[str, Column]) -> Line:
    """Return the line near the top that has the most known headings, then the most cells."""

    def header_score(line: Line) -> tuple[int, int]:
        known_count = sum(normalise_heading(cell) in known_columns for cell in line.cells)
        return known_count, sum(map(bool, line.cells))

    return max(sheet.lines[:HEADER_SEARCH_LINES], key=header_score, default=Line(1, []))


@dataclass
class Row:
    """A data row. `cells` has an entry, perhaps empty, for each column that the sheet has."""

    table: "Table"
    number: int
    cells: dict[str, str]
    invalid_columns: set[str] = field(default_factory=set)  # "" stands for the whole row.

    def add_error(self, key: str, message: str) -> None:
        """Report an error in a column, at most once. An empty key means the whole row."""
        if not key or key not in self.invalid_columns:
            self.table.add_error(self.number, self.table.headings.get(key, ""), message)
        self.invalid_columns.add(key)

    def read(self, key: str, parse: Callable[[str], Value]) -> Value | None:
        """Parse a cell, and report any error. Return None if the cell is empty or invalid."""
        if not (text := self.cells.get(key)) or key in self.invalid_columns:
            return None
        try:
            return parse(text)
        except AlreadyReportedError:
            self.invalid_columns.add(key)
        except InputError as error:
            self.add_error(key, str(error))
        return None


class Table:
    """The rows under a sheet's header, with their cells keyed by column."""

    def __init__(self, sheet: Sheet, columns: Sequence[Column], errors: list[SheetError]) -> None:
        self._sheet_name, self._errors = sheet.name, errors
        known_columns = columns_by_heading(columns)
        header = find_header(sheet, known_columns)
        self.header_row = header.number
        # `_read_header` replaces these with the spellings that the file uses.
        self.headings = {column.key: column.heading for column in columns}
        self._keys_by_index: dict[int, str] = {}
        self._read_header(header, known_columns)
        body = [line for line in sheet.lines if line.number > header.number]
        self._report_cells_without_heading(header, body)
        if len(body) > 1 and normalise_heading(next(filter(None, body[-1].cells))) in _TOTAL_LABELS:
            self.add_error(body.pop().number, "", _("This looks like a row of totals. Remove it."))
        # Printed lists repeat their header on every page.
        self.rows = [self._make_row(line) for line in body if line.cells != header.cells]

    def __contains__(self, key: str) -> bool:
        return key in self._keys_by_index.values()

    def add_error(self, row: int | None, column: str, message: str) -> None:
        self._errors.append(SheetError(self._sheet_name, row, column, message))
        if len(self._errors) >= MAX_ERRORS:
            raise TooManyErrors

    def require(self, *alternatives: str) -> bool:
        """Return whether the table has any of these columns, and report an error if not."""
        if not (present := any(key in self for key in alternatives)):
            names = _(" or ").join(f"“{self.headings[key]}”" for key in alternatives)
            self.add_error(
                self.header_row, "", _("The column %(names)s is missing.") % {"names": names}
            )
        return present

    def _read_header(self, header: Line, known_columns: Mapping[str, Column]) -> None:
        valid_headings = list(self.headings.values())
        for index, text in enumerate(header.cells):
            column = known_columns.get(normalise_heading(text))
            if column and column.key not in self:
                self._keys_by_index[index], self.headings[column.key] = column.key, text
            elif column:
                message = _("“%(text)s” means the same as the column “%(other)s”. Remove one.")
                parameters = {"text": text, "other": self.headings[column.key]}
                self.add_error(header.number, text, message % parameters)
            elif text:
                self.add_error(
                    header.number, text[:60], _unknown_column_message(text[:60], valid_headings)
                )

    def _report_cells_without_heading(self, header: Line, body: Iterable[Line]) -> None:
        headed = {index for index, text in enumerate(header.cells) if text}
        for number, cells in body:
            for index, text in enumerate(cells):
                if text and index not in headed:
                    message = _("“%(text)s” is in a column without a heading.")
                    self.add_error(
                        number, get_column_letter(index + 1), message % {"text": text[:60]}
                    )

    def _make_row(self, line: Line) -> Row:
        number, cells = line
        row = Row(
            self,
            number,
            {
                key: cells[index] if index < len(cells) else ""
                for index, key in self._keys_by_index.items()
            },
        )
        for key, text in row.cells.items():
            if isinstance(text, UnreadableCell):
                row.add_error(key, str(text))
        return row


def _unknown_column_message(text: str, valid_headings: list[str]) -> str:
    known = ", ".join(valid_headings)
    listed = _("Rename or remove it. The columns are: %(known)s.") % {"known": known}
    unknown = _("There is no column “%(text)s”.") % {"text": text}
    return unknown + (did_you_mean(text, valid_headings) or f" {listed}")
