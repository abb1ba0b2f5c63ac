"""Finds a sheet's header, and reads the rows under it by column."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from solver.model import InputError
from timetable_web.sheets.import_result import MOST_FAULTS, SheetError, TooManyErrors
from timetable_web.sheets.readers.sheet import HEADER_WITHIN, Line, Sheet, Unreadable
from timetable_web.sheets.text import normalise_heading, suggestion

Value = TypeVar("Value")
_TOTALS = ("total", "totals", "grandtotal")


class ReportedError(InputError):
    """It only follows from a fault that is listed already."""


@dataclass(frozen=True)
class Column:
    key: str
    heading: str  # Never translated, so that a file means the same to everybody.
    aliases: tuple[str, ...] = ()
    needed: bool = False  # For a new record.


def by_heading(columns: Sequence[Column]) -> dict[str, Column]:
    """A column's own heading wins over another's alias."""
    found = {normalise_heading(name): one for one in columns for name in (one.key, *one.aliases)}
    return found | {normalise_heading(one.heading): one for one in columns}


def find_header(sheet: Sheet, known: Mapping[str, Column]) -> Line:
    def likeness(line: Line) -> tuple[int, int]:
        return sum(normalise_heading(one) in known for one in line.cells), sum(
            map(bool, line.cells)
        )

    return max(sheet.lines[:HEADER_WITHIN], key=likeness, default=Line(1, []))


@dataclass
class Row:
    """`cells` has an entry, perhaps empty, for each column that the sheet has."""

    table: "Table"
    number: int
    cells: dict[str, str]
    faulty: set[str] = field(default_factory=set)  # Column keys; "" is the row as a whole.

    def fault(self, key: str, message: str) -> None:
        if not key or key not in self.faulty:
            self.table.fault(self.number, self.table.headings.get(key, ""), message)
        self.faulty.add(key)

    def read(self, key: str, parse: Callable[[str], Value]) -> Value | None:
        """None if the cell is empty, or faulty."""
        if not (text := self.cells.get(key)) or key in self.faulty:
            return None
        try:
            return parse(text)
        except ReportedError:
            self.faulty.add(key)
        except InputError as error:
            self.fault(key, str(error))
        return None


class Table:
    def __init__(self, sheet: Sheet, columns: Sequence[Column], faults: list[SheetError]) -> None:
        self._name, self._faults = sheet.name, faults
        known = by_heading(columns)
        header = find_header(sheet, known)
        self.header_row = header.number
        self.headings = {column.key: column.heading for column in columns}  # Or as in the file.
        self._keys: dict[int, str] = {}
        self._read_header(header, known)
        body = [line for line in sheet.lines if line.number > header.number]
        self._refuse_unheaded(header, body)
        if len(body) > 1 and normalise_heading(next(filter(None, body[-1].cells))) in _TOTALS:
            self.fault(body.pop().number, "", _("This looks like a row of totals. Remove it."))
        # Printed lists repeat their header on every page.
        self.rows = [self._row(line) for line in body if line.cells != header.cells]

    def __contains__(self, key: str) -> bool:
        return key in self._keys.values()

    def fault(self, row: int | None, column: str, message: str) -> None:
        self._faults.append(SheetError(self._name, row, column, message))
        if len(self._faults) >= MOST_FAULTS:
            raise TooManyErrors

    def require(self, *alternatives: str) -> bool:
        if not (present := any(key in self for key in alternatives)):
            names = _(" or ").join(f"“{self.headings[key]}”" for key in alternatives)
            self.fault(
                self.header_row, "", _("The column %(names)s is missing.") % {"names": names}
            )
        return present

    def _read_header(self, header: Line, known: Mapping[str, Column]) -> None:
        offered = list(self.headings.values())
        for position, text in enumerate(header.cells):
            column = known.get(normalise_heading(text))
            if column and column.key not in self:
                self._keys[position], self.headings[column.key] = column.key, text
            elif column:
                message = _("“%(text)s” means the same as the column “%(other)s”. Remove one.")
                words = {"text": text, "other": self.headings[column.key]}
                self.fault(header.number, text, message % words)
            elif text:
                self.fault(header.number, text[:60], _unknown_column(text[:60], offered))

    def _refuse_unheaded(self, header: Line, body: Iterable[Line]) -> None:
        headed = {position for position, text in enumerate(header.cells) if text}
        for number, cells in body:
            for position, text in enumerate(cells):
                if text and position not in headed:
                    message = _("“%(text)s” is in a column without a heading.")
                    self.fault(
                        number, get_column_letter(position + 1), message % {"text": text[:60]}
                    )

    def _row(self, line: Line) -> Row:
        number, cells = line
        row = Row(
            self, number, {k: cells[n] if n < len(cells) else "" for n, k in self._keys.items()}
        )
        for key, text in row.cells.items():
            if isinstance(text, Unreadable):
                row.fault(key, str(text))
        return row


def _unknown_column(text: str, offered: list[str]) -> str:
    listed = _("Rename or remove it. The columns are: %(known)s.") % {"known": ", ".join(offered)}
    unknown = _("There is no column “%(text)s”.") % {"text": text}
    return unknown + (suggestion(text, offered) or f" {listed}")
