"""What depends on some records, and deleting them together with it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from uuid import uuid4

from django.core.exceptions import PermissionDenied
from django.db.models import CASCADE, ProtectedError, Q, QuerySet, RestrictedError
from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.accounts.models import Department, Record, User
from timetable_web.terms import history
from timetable_web.terms.models import HistoryEntry, Rule, Term
from timetable_web.terms.record_types import RECORD_TYPES, RecordType
from timetable_web.terms.writes.records import note_change
from timetable_web.terms.writes.rule_cleanup import lost_tags, pruned
from timetable_web.terms.writes.transaction import term_transaction


@dataclass
class DeletionImpact:
    deleted: dict[RecordType, list[Record]] = field(default_factory=dict)  # The chosen ones first.
    detached: dict[RecordType, list[Record]] = field(default_factory=dict)  # They lose a reference.
    narrowed_rules: list[Rule] = field(default_factory=list)  # As they will be; unsaved.
    obstacle: str = ""


def deletion_impact(entity: RecordType, term: Term, records: Iterable[Record]) -> DeletionImpact:
    found = DeletionImpact({entity: list(records)})
    if entity.model is Department:
        found.obstacle = _department_in_use(found.deleted[entity])
        return found
    for other, referring, cascades in _references(entity, term, found.deleted[entity]):
        if rows := list(other.prefetched(referring)):
            (found.deleted if cascades else found.detached)[other] = rows
    gone = {one.slug: {row.code for row in rows} for one, rows in found.deleted.items()}
    gone["tags"] = lost_tags(term, gone)
    for rule in term.rule_set.exclude(code__in=gone.get("rules", ())):
        statement = pruned(rule.statement, gone)
        if statement is None:
            found.deleted.setdefault(RECORD_TYPES["rules"], []).append(rule)
        elif statement != rule.statement:
            rule.statement = statement
            found.narrowed_rules.append(rule)
    return found


def delete_records(
    entity: RecordType, term: Term, records: Iterable[Record], *, user: User
) -> None:
    with term_transaction(term):
        chosen = {record.pk for record in records}
        allowed = list(entity.editable(user, term).filter(pk__in=chosen))
        if len(allowed) < len(chosen):
            raise PermissionDenied
        found = deletion_impact(entity, term, allowed)
        if found.obstacle:
            raise InputError(found.obstacle)
        loss = [[_("Deleted from it"), ", ".join(map(str, allowed[:10])), ""]]
        for rule in found.narrowed_rules:
            rule.save()
        for row in chain(found.narrowed_rules, *found.detached.values()):
            note_change(term, row, user, loss)
        for one, rows in found.deleted.items():
            HistoryEntry.objects.bulk_create(
                history.entry(term, row, HistoryEntry.Action.DELETED, user) for row in rows
            )
            one.model.objects.filter(pk__in=[row.pk for row in rows]).delete()
        if entity.model is Department:
            Term.objects.exclude(pk=term.pk).update(revision=uuid4())


def delete_term(term: Term) -> None:
    try:
        term.delete()
    except (ProtectedError, RestrictedError):
        raise InputError(_("It has a published timetable, so it cannot be deleted.")) from None


def _references(
    entity: RecordType, term: Term, records: list[Record]
) -> Iterator[tuple[RecordType, QuerySet, bool]]:
    for other in RECORD_TYPES.values():
        meta = other.model._meta
        links = [f for f in (*meta.fields, *meta.many_to_many) if f.related_model is entity.model]
        if links:
            test = Q(*((f"{link.name}__in", records) for link in links), _connector=Q.OR)
            rows = other.model.objects.filter(test, term=term).distinct()
            if other is entity:
                rows = rows.exclude(pk__in=[record.pk for record in records])
            yield other, rows, links[0].remote_field.on_delete is CASCADE and links[0].many_to_one


def _department_in_use(departments: list[Record]) -> str:
    """A department belongs to every term, so nothing is changed on its account."""
    message = _("%(department)s still has %(records)s in %(term)s. Give them to another first.")
    for entity in RECORD_TYPES.values():
        if hasattr(entity.model, "department") and (
            row := entity.model.objects.filter(department__in=departments).first()
        ):
            return message % {
                "department": row.department,
                "records": entity.plural,
                "term": row.term,
            }
    codes = {department.code for department in departments}
    for rule in Rule.objects.filter(
        Q(scope__has_key="departments") | Q(exceptions__has_key="departments")
    ):
        if codes & {*rule.statement.scope.departments, *rule.statement.exceptions.departments}:
            return _("The rule “%(rule)s” of %(term)s names it.") % {
                "rule": rule,
                "term": rule.term,
            }
    return ""
