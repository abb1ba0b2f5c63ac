"""The sheet that holds a term's dates, days, periods and breaks."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from solver.formats.default_grids import WEEKDAYS
from solver.model import Grid, InputError, Slot
from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.accounts.models import User
from timetable_web.sheets import time_parsing, value_parsing
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import FieldChange, RecordResult, RecordStatus
from timetable_web.sheets.kinds.base import SheetType, as_text
from timetable_web.sheets.mapping.tables import Column, Row, Table
from timetable_web.sheets.text import join_list, split_list
from timetable_web.sheets.writers import Cell
from timetable_web.terms.availability import describe_slots
from timetable_web.terms.forms.terms import TermForm, time_zones
from timetable_web.terms.grid_mapping import GridMapping, dated_grid
from timetable_web.terms.models import Term
from timetable_web.terms.writes.term_setup import save_term, set_breaks


class TermSheet(SheetType):
    """The term's dates and times, in a single row. An import never changes the term's name."""

    slug = "term"
    title = gettext_lazy("term")
    aliases = ("set-up", "settings")

    def columns(self) -> list[Column]:
        return [
            Column("first_date", "first date", ("first day",)),
            Column("last_date", "last date", ("last day",)),
            Column("time_zone", "time zone"),
            Column("weekdays", "days"),
            Column("periods", "periods"),
            Column("breaks", "breaks"),
        ]

    def can_import(self, user: User) -> bool:
        return user.is_administrator

    def export_rows(self, context: SheetContext) -> Iterator[dict[str, Cell]]:
        yield _term_cells(context.term)

    def import_table(self, table: Table, context: SheetContext) -> None:
        for extra_row in table.rows[1:]:
            extra_row.add_error("", _("This sheet holds a single row."))
        for row in table.rows[:1]:
            before = {key: as_text(cell) for key, cell in _term_cells(context.term).items()}
            if any(before[key] != text for key, text in row.cells.items()):
                _update_term(row, context)
            changes = [
                FieldChange(table.headings[key], before[key], as_text(cell))
                for key, cell in _term_cells(context.term).items()
                if before[key] != as_text(cell)
            ]
            status = RecordStatus.CHANGED if changes else RecordStatus.UNCHANGED
            context.result.add(
                self.slug, "", RecordResult(status, context.term.name, row.number, changes)
            )


def _term_cells(term: Term) -> dict[str, Cell]:
    return {
        "first_date": term.first_date,
        "last_date": term.last_date,
        "time_zone": term.time_zone,
        "weekdays": join_list(WEEKDAYS[day] for day in term.weekdays),
        "periods": join_list(
            f"{format_time(start)}-{format_time(end)}" for start, end in term.periods
        ),
        "breaks": describe_slots(term.grid(), map(tuple, term.breaks)),
    }


def _update_term(row: Row, context: SheetContext) -> None:
    if not context.user.is_administrator:
        row.add_error("", _("Only an administrator may change the term's dates and times."))
        return
    data = {key: getattr(context.term, key) for key in TermForm.Meta.fields}
    parsers: dict[str, Callable[[str], object]] = {
        "first_date": value_parsing.parse_date,
        "last_date": value_parsing.parse_date,
        "time_zone": partial(value_parsing.parse_choice, choices=time_zones()),
        "weekdays": partial(time_parsing.parse_days, day_names=WEEKDAYS),
        "periods": str,
    }
    data |= {key: value for key, parse in parsers.items() if (value := row.read(key, parse))}
    form = TermForm(
        data | {"week_starts": data["weekdays"][0]}, instance=Term.objects.get(pk=context.term.pk)
    )
    for key, errors in form.errors.items():
        row.add_error(key, " ".join(map(str, errors)))
    if row.invalid_columns:
        return
    try:
        old_grid, notes = dated_grid(context.term), context.result.notes
        context.term = save_term(form, user=context.user, notify=notes.append)
        if GridMapping(old_grid, dated_grid(context.term)).periods.resized:
            notes.append(
                _(
                    "Stored lengths and rules are converted to the new periods. Any numbers of "
                    "periods in this file's other sheets are read as new periods."
                )
            )
        breaks = row.read("breaks", partial(_parse_breaks, grid=context.term.grid()))
        if "breaks" in row.cells and not row.invalid_columns:
            set_breaks(context.term, breaks or (), user=context.user)
    except InputError as error:
        row.add_error("", str(error))


def _parse_breaks(text: str, grid: Grid) -> list[Slot]:
    """Parse breaks such as "Mon-Fri 12:00-13:00, Saturday"."""
    slots: list[Slot] = []
    for part in split_list(text):
        match = re.fullmatch(r"(.*?)(\d\d?[:.]\d\d.*)", part)
        days, hours = (
            (match[1].rstrip(), time_parsing.parse_time_range(match[2]))
            if match
            else (part, (0, MINUTES_A_DAY))
        )
        day_indices = time_parsing.parse_days(days, grid.days) if days else range(len(grid.days))
        slots += product(day_indices, time_parsing.overlapping_periods(*hours, grid))
    return slots
