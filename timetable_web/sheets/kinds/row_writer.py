"""Stores the rows of an entity's sheet, within what the user may change."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.import_result import Difference, Entry, Status
from timetable_web.sheets.kinds.base import as_text
from timetable_web.sheets.kinds.cell_converters import CellConverter
from timetable_web.sheets.kinds.row_matching import ParsedRow, Stored, Values, same
from timetable_web.sheets.mapping.tables import Table
from timetable_web.sheets.text import normalise
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.writes.batch import Batch

# The translators for a record's fields. Only rules differ in those, by their "kind".
Translators = Callable[[str | None], dict[str, CellConverter]]


class RowWriter:
    def __init__(
        self, entity: RecordType, table: Table, translators: Translators, job: SheetContext
    ) -> None:
        self._entity, self._table, self._translators, self._job = entity, table, translators, job
        self._visible = set(entity.visible(job.user, job.term).values_list("pk", flat=True))
        self._editable = set(entity.editable(job.user, job.term).values_list("pk", flat=True))
        self._may_add = entity.may_add(job.user)
        self._missing_columns: set[str] = set()

    def store(self, proposals: list[ParsedRow]) -> None:
        job = self._job
        batch = Batch(self._entity, job.term, job.user, reserved=(one.code for one in proposals))
        for proposal in proposals:
            if proposal.match:
                self._change(proposal, proposal.match, batch)
            else:
                self._add(proposal, batch)
            if proposal.row.faulty:
                names = (proposal.code, proposal.row.cells.get("name", ""))
                job.refused[self._entity.slug].update(map(normalise, filter(None, names)))
        batch.store()

    def _add(self, proposal: ParsedRow, batch: Batch) -> None:
        if not self._may_add:
            proposal.row.fault("", _("You may not add %(kind)s.") % {"kind": self._entity.plural})
            return
        form = batch.form(proposal.values | {"code": proposal.code})
        if self._is_sound(proposal, form):
            proposal.saved = batch.add(form)
            self._note(proposal, form.instance, Status.NEW, {}, proposal.values)

    def _change(self, proposal: ParsedRow, stored: Stored, batch: Batch) -> None:
        record, before = stored.record, stored.values
        # So that one's own export comes back cleanly, read-only rooms and all.
        if record.pk in self._visible and proposal.agrees_with(stored):
            self._note(proposal, record, Status.UNCHANGED, {}, {})
        elif record.pk not in self._editable:
            message = _("You may not change this %(kind)s.")
            proposal.row.fault("", message % {"kind": self._entity.singular})
        elif self._is_sound(proposal, form := batch.form(before | proposal.values, record)):
            # The form fills empty cells with defaults, which may be just what is stored.
            after = batch.result(form)
            if all(same(value, before[key]) for key, value in after.items()):
                self._note(proposal, record, Status.UNCHANGED, {}, {})
            else:
                batch.change(form, after)
                proposal.saved = record
                self._note(proposal, record, Status.CHANGED, before, after)

    def _is_sound(self, proposal: ParsedRow, form: RecordForm) -> bool:
        for key, errors in form.errors.as_data().items():
            if errors[0].code == "required" and key not in self._table:
                if key not in self._missing_columns:  # Said once, not for every row.
                    self._table.require(key)
                    self._missing_columns.add(key)
                proposal.row.faulty.add(key)
            else:
                proposal.row.fault(key, " ".join(map(str, form.errors[key])))
        return not proposal.row.faulty

    def _note(
        self, proposal: ParsedRow, record: Any, status: Status, before: Values, after: Values
    ) -> None:
        known = self._translators(after.get("kind"))
        differences = []
        for key, value in after.items():
            old = as_text(known[key].show(before[key])) if key in before else ""
            new = as_text(known[key].show(value)) if value is not None else ""
            if old != new and not same(before.get(key), value) and (before or key != "name"):
                differences.append(Difference(self._table.headings[key], old, new))
        entry = Entry(status, str(record), proposal.row.number, differences)
        self._job.outcome.add(self._entity.slug, record.code, entry)
