from collections.abc import Hashable

from django.db import transaction
from django.utils.translation import gettext as _

from solver.model import InputError
from solver.model.scope import SCOPE_RECORDS
from solver.rules import CATALOGUE
from timetable_web.accounts.models import Department
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.kinds.records import Records
from timetable_web.sheets.kinds.row_matching import ParsedRow, Values
from timetable_web.sheets.kinds.row_writer import Translators
from timetable_web.sheets.mapping.tables import Column, Table
from timetable_web.terms.forms.rules import SCOPE_FIELDS
from timetable_web.terms.problems import load_problem
from timetable_web.terms.writes.deletion import delete_records

_SIDES = {"scope": "for", "exceptions": "except"}


class Rules(Records):
    identified_by = ("kind", "code")
    has_look_alikes = True

    def columns(self) -> list[Column]:
        settings = dict.fromkeys(name for kind in CATALOGUE.values() for name in kind.parameters())
        return [
            *super().columns(),
            *(Column(name, name) for name in settings),
            *(
                Column(f"{side}_{name}", f"{word} {name}")
                for side, word in _SIDES.items()
                for name in SCOPE_FIELDS
            ),
        ]

    def identity(self, values: Values, table: Table) -> Hashable:
        scope = (values.get(f"scope_{name}") or () for name in SCOPE_FIELDS)
        return values.get("kind"), *(frozenset(one) for one in scope)

    def read(self, proposal: ParsedRow, translators: Translators, job: SheetContext) -> None:
        """The kind comes first, since it decides what the other columns mean."""
        kind = proposal.row.read("kind", translators(None)["kind"].read)
        if kind is None and proposal.match and "kind" not in proposal.row.cells:
            kind = proposal.match.values["kind"]
        proposal.values["kind"] = kind
        if kind:
            super().read(proposal, translators, job)
            if not (proposal.match or job.user.is_administrator):
                _narrow_to_department(proposal.values, job)
        elif "kind" in proposal.row.cells:
            proposal.row.fault("kind", _("Say which kind of rule this is."))

    def before_storing(self, proposals: list[ParsedRow], job: SheetContext) -> None:
        """A rule cannot change its kind, so one of another kind takes its place and its code."""
        editable = self.entity.editable(job.user, job.term)
        for proposal in proposals:
            old = proposal.match.record if proposal.match and not proposal.row.faulty else None
            if old and old.kind != proposal.values["kind"] and editable.contains(old):
                note = _("The rule %(code)s, “%(old)s”, is replaced by one of another kind.")
                job.outcome.notes.append(note % {"code": old.code, "old": old})
                delete_records(self.entity, job.term, [old], user=job.user)
                proposal.match = None

    def store(self, table: Table, job: SheetContext) -> None:
        if table.require(*self.identified_by):
            saved = [one for one in self.store_rows(table, table.rows, job) if one.saved]
            if saved:
                _locate_impossible(saved, job)


def _narrow_to_department(values: Values, job: SheetContext) -> None:
    """As the form will, for an editor's "everyone". The row then finds its rule next time."""
    if not any(values.get(f"scope_{slug}") for slug in SCOPE_RECORDS):
        own = [one.code for one in job.user.editable_departments()]
        values["scope_departments"] = [values["department"]] if values.get("department") else own


def _locate_impossible(saved: list[ParsedRow], job: SheetContext) -> None:
    """The import's last check would refuse these too, but only the first, and without its row."""
    with transaction.atomic():  # The term without its rules, for each to be checked against.
        job.term.rule_set.all().delete()
        job.term.departments.add(*Department.objects.all())
        try:
            problem = load_problem(job.term)
        except InputError:
            return
        finally:
            transaction.set_rollback(True)
    for proposal in saved:
        try:
            proposal.saved.statement.validate(problem)
        except InputError as error:
            proposal.row.fault("", str(error))
