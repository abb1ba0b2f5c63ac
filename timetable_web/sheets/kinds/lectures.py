from collections.abc import Hashable
from dataclasses import replace

from django.utils.translation import gettext as _

from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.kinds.records import Records
from timetable_web.sheets.kinds.row_matching import Values
from timetable_web.sheets.mapping.tables import Column, Row, Table
from timetable_web.sheets.text import normalise
from timetable_web.sheets.value_parsing import cell_error, whole_number

MOST_A_WEEK = 50
COPIES = Column("copies", "per week", ("times a week", "lectures per week", "lectures", "count"))


class Lectures(Records):
    identified_by = ("course", "code")
    has_look_alikes = True

    def columns(self) -> list[Column]:
        columns = {column.key: column for column in super().columns()}
        first = [columns.pop(key) for key in ("code", "course", "professors", "groups", "length")]
        return [*first, COPIES, *(replace(one, needed=False) for one in columns.values())]

    def identity(self, values: Values, table: Table) -> Hashable:
        groups = frozenset(values["groups"]) if "groups" in table else None
        return values.get("course"), groups, normalise(values["name"]) if "name" in table else None

    def store(self, table: Table, job: SheetContext) -> None:
        if table.require(*self.identified_by):
            self.store_rows(table, [one for row in table.rows for one in _expanded(row)], job)


def _expanded(row: Row) -> list[Row]:
    """A row for each lecture that this one stands for."""
    copies = row.read(COPIES.key, _copies) or 1
    row.cells.pop(COPIES.key, None)
    if copies > 1 and row.cells.get("code"):
        row.fault(COPIES.key, _("A code names a single lecture. Leave the code empty."))
    if row.cells.get("weeks", "")[:1].isdigit():
        row.cells |= {"weeks": "listed", "week_numbers": row.cells["weeks"]}
        if "week_numbers" not in row.table:
            row.table.headings["week_numbers"] = row.table.headings["weeks"]
    return [row] * (1 if row.faulty else copies)


def _copies(text: str) -> int:
    if not 1 <= (copies := whole_number(text)) <= MOST_A_WEEK:
        raise cell_error(_("“%(text)s” is not from 1 to %(most)d."), text, most=MOST_A_WEEK)
    return copies
