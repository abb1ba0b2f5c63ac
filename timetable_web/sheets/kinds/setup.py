import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from solver.formats.grids import WEEKDAYS
from solver.model import Grid, InputError, Slot
from solver.model.grid import MINUTES_A_DAY, format_time
from timetable_web.accounts.models import User
from timetable_web.sheets import time_parsing, value_parsing
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import Difference, Entry, Status
from timetable_web.sheets.kinds.base import SheetType, as_text
from timetable_web.sheets.mapping.tables import Column, Row, Table
from timetable_web.sheets.text import joined, split
from timetable_web.sheets.writers import Cell
from timetable_web.terms.availability import describe_slots
from timetable_web.terms.forms.terms import TermForm, time_zones
from timetable_web.terms.models import Term
from timetable_web.terms.writes.term_setup import save_term, set_breaks


class Setup(SheetType):
    """The term's own dates and times, in a single row. It keeps its name."""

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

    def may_import(self, user: User) -> bool:
        return user.is_administrator

    def rows(self, job: SheetContext) -> Iterator[dict[str, Cell]]:
        yield _cells(job.term)

    def store(self, table: Table, job: SheetContext) -> None:
        for extra in table.rows[1:]:
            extra.fault("", _("This sheet holds a single row."))
        for row in table.rows[:1]:
            before = {key: as_text(cell) for key, cell in _cells(job.term).items()}
            if any(before[key] != text for key, text in row.cells.items()):
                _change(row, job)
            changes = [
                Difference(table.headings[key], before[key], as_text(cell))
                for key, cell in _cells(job.term).items()
                if before[key] != as_text(cell)
            ]
            status = Status.CHANGED if changes else Status.UNCHANGED
            job.outcome.add(self.slug, "", Entry(status, job.term.name, row.number, changes))


def _cells(term: Term) -> dict[str, Cell]:
    return {
        "first_date": term.first_date,
        "last_date": term.last_date,
        "time_zone": term.time_zone,
        "weekdays": joined(WEEKDAYS[day] for day in term.weekdays),
        "periods": joined(
            f"{format_time(start)}-{format_time(end)}" for start, end in term.periods
        ),
        "breaks": describe_slots(term.grid(), map(tuple, term.breaks)),
    }


def _change(row: Row, job: SheetContext) -> None:
    if not job.user.is_administrator:
        row.fault("", _("Only an administrator may change the term's dates and times."))
        return
    data = {key: getattr(job.term, key) for key in TermForm.Meta.fields}
    readers: dict[str, Callable[[str], object]] = {
        "first_date": value_parsing.calendar_date,
        "last_date": value_parsing.calendar_date,
        "time_zone": partial(value_parsing.one_of, choices=time_zones()),
        "weekdays": partial(time_parsing.day_numbers, names=WEEKDAYS),
        "periods": str,
    }
    data |= {key: value for key, read in readers.items() if (value := row.read(key, read))}
    form = TermForm(
        data | {"week_starts": data["weekdays"][0]}, instance=Term.objects.get(pk=job.term.pk)
    )
    for key, errors in form.errors.items():
        row.fault(key, " ".join(map(str, errors)))
    if row.faulty:
        return
    try:
        job.term = save_term(form, user=job.user)
        breaks = row.read("breaks", partial(_breaks, grid=job.term.grid()))
        if "breaks" in row.cells and not row.faulty:
            set_breaks(job.term, breaks or (), user=job.user)
    except InputError as error:
        row.fault("", str(error))


def _breaks(text: str, grid: Grid) -> list[Slot]:
    """As in "Mon-Fri 12:00-13:00, Saturday"."""
    slots: list[Slot] = []
    for part in split(text):
        timed = re.fullmatch(r"(.*?)(\d\d?[:.]\d\d.*)", part)
        days, hours = (
            (timed[1].rstrip(), time_parsing.span(timed[2]))
            if timed
            else (part, (0, MINUTES_A_DAY))
        )
        numbers = time_parsing.day_numbers(days, grid.days) if days else range(len(grid.days))
        slots += product(numbers, time_parsing.periods_between(*hours, grid))
    return slots
