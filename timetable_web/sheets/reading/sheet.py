from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.spelling import tidied

MOST_ROWS = 1_000_000
MOST_COLUMNS = 200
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


def filled_lines(rows: Iterable[Iterable[str]]) -> list[Line]:
    lines: list[Line] = []
    for number, row in enumerate(rows, 1):
        cells = [one if isinstance(one, Unreadable) else tidied(one) for one in row]
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        if len(lines) == MOST_ROWS or len(cells) > MOST_COLUMNS:
            message = _("A sheet may have at most %(rows)s rows and %(columns)d columns.")
            raise InputError(message % {"rows": f"{MOST_ROWS:,}", "columns": MOST_COLUMNS})
        lines.append(Line(number, cells))
    return lines
