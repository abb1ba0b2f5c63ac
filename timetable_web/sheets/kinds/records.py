"""Sheets with a row for each record of an entity. Every row passes through the entity's form."""

from collections.abc import Hashable, Iterator
from functools import cache, partial
from typing import Any

from django.utils.translation import gettext as _

from solver.model import InputError
from solver.model.limits import LIMITS, check_count
from timetable_web.accounts.models import User
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.kinds import row_matching
from timetable_web.sheets.kinds.base import SheetType, as_text
from timetable_web.sheets.kinds.cell_converters import CellConverter, cell_converter
from timetable_web.sheets.kinds.row_matching import ParsedRow, Stored, Values
from timetable_web.sheets.kinds.row_writer import RowWriter, Translators
from timetable_web.sheets.mapping.headings import OTHER_NOUNS, column_for
from timetable_web.sheets.mapping.tables import Column, Row, Table
from timetable_web.sheets.text import normalise
from timetable_web.sheets.writers import Cell
from timetable_web.terms import permissions
from timetable_web.terms.record_types import RecordType


class Records(SheetType):
    identified_by: tuple[str, ...] = ("name", "code")  # A sheet needs one of these columns.
    has_look_alikes = False

    def __init__(self, entity: RecordType) -> None:
        self.entity, self.slug, self.title = entity, entity.slug, entity.plural
        self.aliases = OTHER_NOUNS.get(self.slug, ())

    def columns(self) -> list[Column]:
        fields = self.entity.form.base_fields
        nouns = [str(self.entity.singular), *self.aliases]
        own = {
            "code": [f"{noun} {word}" for noun in nouns for word in ("code", "id", "number")],
            "name": [*nouns, *(f"{noun} name" for noun in nouns)],
        }
        keys = dict.fromkeys([*own, *fields])
        keys.pop("version")
        return [column_for(key, fields[key], *own.get(key, ())) for key in keys if key in fields]

    def may_import(self, user: User) -> bool:
        return self.entity.may_add(user)

    def identity(self, values: Values, table: Table) -> Hashable:
        """What a row without a code is matched by."""
        return normalise(values.get("name") or values.get("code") or "")

    def rows(self, job: SheetContext) -> Iterator[dict[str, Cell]]:
        translators = self.translators(job)
        for record in self.entity.prefetched(self.entity.visible(job.user, job.term)):
            values = self.entity.values(record)
            known = translators(values.get("kind"))
            yield {key: known[key].show(value) for key, value in values.items()}

    def translators(self, job: SheetContext) -> Translators:
        @cache
        def for_kind(kind: str | None) -> dict[str, CellConverter]:
            form = self.entity.form({"kind": kind}, term=job.term, user=job.user)
            return {key: cell_converter(key, field, job) for key, field in form.fields.items()}

        return for_kind

    def store(self, table: Table, job: SheetContext) -> None:
        if table.require(*self.identified_by):
            self.store_rows(table, table.rows, job)

    def store_rows(self, table: Table, rows: list[Row], job: SheetContext) -> list[ParsedRow]:
        if self.slug in LIMITS:
            try:
                check_count(self.slug, len(rows))
            except InputError as error:
                table.fault(None, "", str(error))
                return []
        translators = self.translators(job)
        proposals = [ParsedRow(row) for row in rows]
        stored = self._stored(job)
        row_matching.match_by_code(proposals, stored)
        for proposal in proposals:
            self.read(proposal, translators, job)
        job.store_missing()
        self._match_others(proposals, stored, table)
        self.before_storing(proposals, job)
        RowWriter(self.entity, table, translators, job).store(proposals)
        return proposals

    def before_storing(self, proposals: list[ParsedRow], job: SheetContext) -> None:
        """A last chance to adjust what was matched."""

    def _stored(self, job: SheetContext) -> list[Stored]:
        records = self.entity.prefetched(permissions.records(self.entity.model, job.term))
        return [Stored(record, self.entity.values(record)) for record in records]

    def read(self, proposal: ParsedRow, translators: Translators, job: SheetContext) -> None:
        row, before = proposal.row, proposal.match.values if proposal.match else {}
        known = translators(proposal.values.get("kind"))
        for key, text in row.cells.items():
            if key not in known:
                if text:
                    row.fault(key, _("This kind of rule has no such setting."))
            elif key in before and text == as_text(known[key].show(before[key])).strip():
                proposal.values[key] = before[key]
            elif key != "code":
                value = row.read(key, known[key].read)
                proposal.values[key] = known[key].empty if value is None else value

    def _match_others(self, proposals: list[ParsedRow], stored: list[Stored], table: Table) -> None:
        match: Any = (
            row_matching.match_in_turn if self.has_look_alikes else row_matching.match_uniquely
        )
        match(proposals, stored, partial(self.identity, table=table))
        for proposal in proposals:
            if proposal.match and not proposal.code:
                proposal.values.pop("name", None)  # It only served to find the record.


class Holidays(Records):
    has_look_alikes = True


class Routes(Records):
    identified_by = ("origin", "code")

    def identity(self, values: Values, table: Table) -> Hashable:
        ends = frozenset((values.get("origin"), values.get("destination")))
        return None if None in ends else ends


class Groups(Records):
    def store(self, table: Table, job: SheetContext) -> None:
        """In two passes, because a group's subgroups may come further down."""
        subgroups = [row.cells.pop("subgroups", None) for row in table.rows]
        super().store(table, job)
        job.refresh()
        again = []
        for row, text in zip(table.rows, subgroups, strict=True):
            if text is not None and not row.faulty:
                naming = {key: row.cells[key] for key in self.identified_by if key in row.cells}
                again.append(Row(table, row.number, naming | {"subgroups": text}))
        if again and any(key in table for key in self.identified_by):
            self.store_rows(table, again, job)
