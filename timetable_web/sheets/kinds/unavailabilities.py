from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from solver.model import Owner, Slot
from solver.model.grid import MINUTES_A_DAY, format_time
from solver.model.limits import MOST_WEIGHT
from solver.model.text import consecutive_ranges
from timetable_web.accounts.access import CONTRIBUTORS, has_access
from timetable_web.accounts.models import User
from timetable_web.sheets import time_parsing, value_parsing
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import Difference, Entry, Status
from timetable_web.sheets.kinds.base import SheetType
from timetable_web.sheets.mapping.tables import Column, Row, Table
from timetable_web.sheets.text import normalise
from timetable_web.sheets.writers import Cell
from timetable_web.terms.availability import (
    RATHER_NOT,
    Availability,
    availability_of,
    describe_slots,
    write_availability,
)
from timetable_web.terms.record_types import RECORD_TYPES

OWNERS = {owner.value: RECORD_TYPES[f"{owner}s"] for owner in Owner}
CANNOT, WISH, AVAILABLE = "cannot", "would rather not", "available"
_SYNONYMS = {"unavailable": CANNOT, "rather not": WISH, "prefer not": WISH, "free": AVAILABLE}

# How firmly a period is closed. Where two rows disagree, the firmer one holds.
Firmness = int
_OPEN, _CLOSED = -1, MOST_WEIGHT + 1  # Between them lie the weights of wishes.


class Unavailabilities(SheetType):
    """Rows paint over what is stored, and leave the periods that they do not name as they are."""

    slug = "unavailabilities"
    title = gettext_lazy("unavailabilities")
    aliases = ("unavailability", "availability", "availabilities", "absences")

    def columns(self) -> list[Column]:
        return [
            Column("professor", "professor", ("teacher", "lecturer", "instructor")),
            *(Column(owner, owner) for owner in ("group", "room", "course")),
            Column("day", "day", ("days", "weekday", "date"), needed=True),
            Column("from", "from", ("start", "start time", "time", "period")),
            Column("to", "to", ("end", "end time", "until")),
            Column("state", "state", ("status", "strength", "preference")),
            Column("weight", "weight"),
        ]

    def may_import(self, user: User) -> bool:
        return has_access(CONTRIBUTORS, user)

    def rows(self, job: SheetContext) -> Iterator[dict[str, Cell]]:
        grid = job.grid
        for owner, entity in OWNERS.items():
            for record in entity.visible(job.user, job.term):
                alike = defaultdict(list)
                for (day, period), weight in sorted(availability_of(record).items()):
                    alike[day, weight].append(period)
                for (day, weight), periods in alike.items():
                    for run in consecutive_ranges(periods):
                        yield {
                            owner: record.code,
                            "day": grid.days[day],
                            "from": format_time(grid.periods[run[0]].start),
                            "to": format_time(grid.periods[run[-1]].end),
                            "state": CANNOT if weight is None else WISH,
                            "weight": weight,
                        }

    def store(self, table: Table, job: SheetContext) -> None:
        if not (table.require(*OWNERS) & table.require("day")):
            return
        wanted: dict[tuple[str, str], dict[Slot, Firmness]] = defaultdict(dict)
        first_rows: dict[tuple[str, str], Row] = {}
        for row in table.rows:
            owners, slots, firmness = _owners(row, job), _slots(row, job), _firmness(row)
            for key in () if row.faulty else owners:
                first_rows.setdefault(key, row)
                so_far = wanted[key]
                so_far |= {slot: max(firmness, so_far.get(slot, _OPEN)) for slot in slots}
        job.store_missing()
        for owner, entity in OWNERS.items():
            visible = {one.code: one for one in entity.visible(job.user, job.term)}
            own = set(entity.paintable(job.user, job.term).values_list("code", flat=True))
            paintings: dict[Any, Availability] = {}
            for (kind, code), row in first_rows.items():
                if kind == owner:
                    record, slots_wanted = visible.get(code), wanted[kind, code]
                    paintings |= self._paint(record, slots_wanted, row, owner, code in own, job)
            write_availability(job.term, paintings, job.user)

    def _paint(
        self,
        record: Any,
        wanted: dict[Slot, Firmness],
        row: Row,
        owner: str,
        own: bool,
        job: SheetContext,
    ) -> dict[Any, Availability]:
        """The record with its new painting, if that differs."""
        before = availability_of(record) if record else {}
        after = before | {slot: None if one == _CLOSED else one for slot, one in wanted.items()}
        after = {slot: weight for slot, weight in after.items() if weight != _OPEN}
        if not record or (after != before and not own):
            row.fault(owner, _("You may not change when “%s” is available.") % row.cells[owner])
            return {}
        status = Status.UNCHANGED
        if after != before:
            status = Status.CHANGED if before else Status.NEW
        by_state = defaultdict(list)
        for slot in wanted:
            if (now := after.get(slot, _OPEN)) != before.get(slot, _OPEN):
                by_state[{None: CANNOT, _OPEN: AVAILABLE}.get(now, WISH)].append(slot)
        changes = [Difference(k, "", describe_slots(job.grid, v)) for k, v in by_state.items()]
        job.outcome.add(self.slug, record, Entry(status, str(record), row.number, changes))
        return {record: after} if after != before else {}


def _owners(row: Row, job: SheetContext) -> list[tuple[str, str]]:
    named = [owner for owner in OWNERS if row.cells.get(owner)]
    if len(named) != 1:
        row.fault("", _("Fill in exactly one of professor, group, room and course."))
        return []
    codes = row.read(named[0], partial(job.codes, OWNERS[named[0]].model))
    return [(named[0], code) for code in codes or ()]


def _slots(row: Row, job: SheetContext) -> list[Slot]:
    grid, count = job.grid, len(job.grid.periods)
    if not row.cells["day"]:
        row.fault("day", _("Name a day, or several as in Mon-Fri."))
    days = row.read("day", partial(_days, job=job)) or []
    start, end = row.read("from", partial(time_parsing.span, periods=count)) or (0, MINUTES_A_DAY)
    if (until := row.read("to", partial(time_parsing.minutes, periods=count))) is not None:
        end = until or MINUTES_A_DAY
    if row.faulty & {"from", "to"}:
        return []
    key = "from" if row.cells.get("from") else "to"
    periods = row.read(key, lambda text: time_parsing.periods_between(start, end, grid))
    return list(product(days, periods or range(count)))


def _days(text: str, job: SheetContext) -> list[int]:
    if job.term.is_exams and text[:1].isdigit():
        dates = job.term.dates().weeks[0]
        if (date := value_parsing.calendar_date(text)) not in dates:
            raise value_parsing.cell_error(_("“%(text)s” is not a day of the session."), text)
        return [dates.index(date)]
    return time_parsing.day_numbers(text, job.grid.days)


def _firmness(row: Row) -> Firmness:
    choices = [(CANNOT, _("Cannot")), (WISH, _("Would rather not")), (AVAILABLE, _("Available"))]
    state = row.read(
        "state", lambda text: value_parsing.one_of(_SYNONYMS.get(normalise(text), text), choices)
    )
    weight = row.read("weight", value_parsing.whole_number)
    if weight is None:
        return {WISH: RATHER_NOT, AVAILABLE: _OPEN}.get(state or CANNOT, _CLOSED)
    if state not in (None, WISH):
        row.fault("weight", _("Only “would rather not” has a weight."))
    elif not 0 <= weight <= MOST_WEIGHT:
        row.fault("weight", _("A weight is from 0 to %(most)d.") % {"most": MOST_WEIGHT})
    return weight
