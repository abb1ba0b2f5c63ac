"""How much a file may hold. What can be counted without parsing it is counted first."""

from django.utils.translation import gettext as _

from solver.model import InputError

LARGEST_FILE = 20 * 2**20
LAST_ROW = 2**20  # Excel's, as is the next.
LONGEST_CELL = 32_767
MOST_COLUMNS = 200
MOST_ROWS = 500_000  # That hold anything, in all sheets together.
MOST_CELLS = 3_000_000  # Of a CSV file.
MOST_CHARACTERS = 50_000_000  # A workbook can use one long text in every cell.

LARGEST_UNPACKED = 100 * 2**20
MOST_SHEETS = 100
MOST_PARTS = 2_000
MOST_ELEMENTS = 5_000_000
MOST_ELEMENTS_AROUND_SHEETS = 200_000  # Styles and the like, which are all held in memory.


def check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise InputError(_("A file may have at most %d MB.") % (LARGEST_FILE >> 20))


def check_rows(rows: int, last: int = 0) -> None:
    if rows > MOST_ROWS or last > LAST_ROW:
        raise InputError(_("A file may have at most %s rows.") % f"{MOST_ROWS:,}")


def too_wide() -> InputError:
    return InputError(_("A sheet may have at most %d columns.") % MOST_COLUMNS)


def too_much() -> InputError:
    return InputError(_("The file holds too many cells or styles. Import it in smaller parts."))
