from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.readers import limits
from timetable_web.sheets.text import tidied

HEADER_WITHIN = 30  # Lines that are not empty.


class Unreadable(str):
    """Stands for a cell that has no value to read. Its text says why."""


class Line(NamedTuple):
    number: int  # As a spreadsheet program shows it.
    cells: list[str]


@dataclass(frozen=True)
class Sheet:
    name: str
    lines: list[Line]
    note: str = ""  # A guess that had to be made in reading it.


@dataclass(frozen=True)
class SheetSample:
    """A sheet before it is read: its first lines if they are at hand, and about how many it has."""

    sheet: Sheet
    rows: int


Vet = Callable[[list[SheetSample]], None]  # Raises InputError if reading on would be in vain.


class RowCleaner:
    """Turns the rows of one file into lines, and holds the file to its limits as it goes."""

    def __init__(self) -> None:
        self._rows = self._characters = 0

    def lines(self, rows: Iterable[tuple[int, Sequence[str]]]) -> Iterator[Line]:
        for number, row in rows:
            self._count_characters(number, row)
            cells = [one if isinstance(one, Unreadable) else tidied(one) for one in row]
            while cells and not cells[-1]:
                cells.pop()
            if len(cells) > limits.MOST_COLUMNS:
                raise limits.too_wide()
            if cells:
                self._rows += 1
                limits.check_rows(self._rows, number)
                yield Line(number, cells)

    def _count_characters(self, number: int, row: Sequence[str]) -> None:
        self._characters += (length := sum(map(len, row)))
        if length > limits.LONGEST_CELL and max(map(len, row)) > limits.LONGEST_CELL:
            message = _("Row %(row)d has a cell of more than %(most)s characters.")
            raise InputError(message % {"row": number, "most": f"{limits.LONGEST_CELL:,}"})
        if self._characters > limits.MOST_CHARACTERS:
            raise limits.too_much()
