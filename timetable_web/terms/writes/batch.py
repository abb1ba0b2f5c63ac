"""Adds and changes many records of one kind, in a few queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple
from uuid import uuid4

from django.db import connection
from django.db.models import F, ManyToManyField
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Department, User
from timetable_web.terms import history
from timetable_web.terms.forms import RecordForm
from timetable_web.terms.forms.batch import BatchForms
from timetable_web.terms.models import HistoryEntry, Term
from timetable_web.terms.problems.from_problem import BATCH
from timetable_web.terms.record_types import RecordType
from timetable_web.terms.writes.records import require_valid
from timetable_web.terms.writes.transaction import StaleVersion, term_transaction

Action = HistoryEntry.Action
Values = dict[str, Any]  # As a record's form takes them.
Links = dict[Any, list[Any]]  # For each record, those that it names.


class _Change(NamedTuple):
    record: Any
    columns: Values


class Batch:
    """Nothing is written, and so nothing locked, until `store`."""

    def __init__(
        self, record_type: RecordType, term: Term, user: User, reserved: Iterable[str] = ()
    ) -> None:
        self._entity, self._term, self._user = record_type, term, user
        self._forms = BatchForms(record_type.form, term, user, reserved)
        self._relations = record_type.model._meta.many_to_many
        self._columns_before: dict[int, Values] = {}
        self._added: list[Any] = []
        self._changes: list[_Change] = []
        self._history: list[HistoryEntry] = []
        self._links: dict[ManyToManyField, list[tuple[Any, list[Any]]]] = defaultdict(list)

    def form(self, data: Values, record: Any = None) -> RecordForm:
        if record:  # Checking a form overwrites its record.
            self._columns_before[record.pk] = _columns(record)
        return self._forms(data, record)

    def add(self, form: RecordForm) -> Any:
        self._added.append(record := form.save(commit=False))
        self._history.append(history.entry(self._term, record, Action.ADDED, self._user))
        for relation in self._relations:
            self._links[relation].append((record, form.cleaned_data[relation.name]))
        return record

    def result(self, form: RecordForm) -> Values:
        """What a valid form makes of its record's values."""
        values = form.values(form.save(commit=False))
        for relation in self._relations:
            others = sorted(form.cleaned_data[relation.name], key=lambda one: one.pk)
            values[relation.name] = [one.code for one in others]
        return values

    def change(self, form: RecordForm, result: Values) -> None:
        if not (in_words := history.differences(form, form.initial, result)):
            return
        record, before = form.instance, self._columns_before[form.instance.pk]
        columns = {name: value for name, value in _columns(record).items() if value != before[name]}
        self._changes.append(_Change(record, columns))
        entry = history.entry(self._term, record, Action.CHANGED, self._user, in_words)
        self._history.append(entry)
        for relation in self._relations:
            if result[relation.name] != form.initial[relation.name]:
                self._links[relation].append((record, form.cleaned_data[relation.name]))

    def store(self) -> None:
        """Raises Conflict, or InputError if the term would contradict itself."""
        term, model = self._term, self._entity.model
        with term_transaction(term):
            self._update()
            model.objects.bulk_create(self._added, BATCH)
            for relation, links in self._links.items():
                _link(relation, {record.pk: others for record, others in links})
            HistoryEntry.objects.bulk_create(self._history, BATCH)
            if model is Department and self._history:
                Term.objects.exclude(pk=term.pk).update(revision=uuid4())

    def _update(self) -> None:
        editable = self._entity.editable(self._user, self._term).select_for_update(of=["self"])
        versions = dict(editable.values_list("pk", "version")) if self._changes else {}
        alike = defaultdict(list)
        for change in self._changes:
            if versions.get(change.record.pk) != change.record.version:
                message = _("Somebody else has just changed %(name)s, so nothing was saved.")
                raise StaleVersion(message % {"name": change.record})
            alike[repr(change.columns)].append(change)
        for changes in alike.values():
            for ids in _portions([one.record.pk for one in changes]):
                rows = self._entity.model.objects.filter(pk__in=ids)
                rows.update(**changes[0].columns, version=F("version") + 1)


def change_together(
    record_type: RecordType, term: Term, records: Iterable[Any], changes: Values, *, user: User
) -> None:
    """Give all the records the same values. Each is checked before the term is locked."""
    batch = Batch(record_type, term, user)
    for record in records:
        form = batch.form(record_type.values(record) | changes, record)
        require_valid(form)
        batch.change(form, batch.result(form))
    batch.store()


def _columns(record: Any) -> Values:
    return {one.attname: getattr(record, one.attname) for one in record._meta.concrete_fields}


def _link(relation: ManyToManyField, wanted: Links) -> None:
    """Links that stay keep their rows, and with them their order."""
    link = getattr(relation.model, relation.name).through
    owner, target = f"{relation.m2m_field_name()}_id", f"{relation.m2m_reverse_field_name()}_id"
    stale: dict[tuple[int, int], int] = {}
    for ids in _portions(list(wanted)):
        rows = link.objects.filter(**{f"{owner}__in": ids}).values_list(owner, target, "pk")
        stale |= {(one, other): pk for one, other, pk in rows}
    pairs = ((pk, other.pk) for pk, others in wanted.items() for other in others)
    new = [pair for pair in pairs if stale.pop(pair, None) is None]
    for ids in _portions(list(stale.values())):
        link.objects.filter(pk__in=ids).delete()
    add_links(relation, new)


def add_links(relation: ManyToManyField, pairs: Sequence[tuple[int, int]]) -> None:
    """By the ids of owner and target. A model for each pair would take several times as long."""
    names = relation.m2m_db_table(), relation.m2m_column_name(), relation.m2m_reverse_name()
    table, owner, target = map(connection.ops.quote_name, names)
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {table} ({owner}, {target}) VALUES (%s, %s)", pairs)


def _portions(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + BATCH] for start in range(0, len(ids), BATCH))
