"""Problem -> a new Term, all or nothing."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from solver import model
from solver.model import InputError, Pin, Problem, Weeks
from timetable_web.accounts.models import Department, User
from timetable_web.terms.codes import LONGEST_CODE, free_code
from timetable_web.terms.models import (
    HasAvailability,
    HistoryEntry,
    Lecture,
    Rule,
    SourceFile,
    Term,
    TermRecord,
)
from timetable_web.terms.problems.default_dates import term_for
from timetable_web.terms.problems.tables import TABLES

BATCH = 2_000


@transaction.atomic
def create_term(
    problem: Problem,
    *,
    term: Term | None = None,
    user: User | None = None,
    sources: Mapping[str, bytes] | None = None,
) -> Term:
    """Store a problem in `term`, which is new and brings its own days, or else from next week on.

    A department that exists already keeps its name.
    """
    _require_storable(problem)
    term = term or term_for(problem)
    term.origin = problem.origin
    term.save()
    _store_records(problem, term)
    SourceFile.objects.bulk_create(
        SourceFile(term=term, name=name, content=data) for name, data in (sources or {}).items()
    )
    term.history.create(label=term.name, action=HistoryEntry.Action.ADDED, user=user)
    return term


def _require_storable(problem: Problem) -> None:
    if r"\x00" in repr(problem).replace("\\\\", ""):
        raise InputError(_("A name or code holds a zero byte, which a database cannot store."))
    for records in problem.by_code.values():
        for code in records:
            if len(code) > LONGEST_CODE:
                message = _("The code that begins %(code)r is longer than %(most)d characters.")
                raise InputError(message % {"code": code[:20], "most": LONGEST_CODE})


def _store_records(problem: Problem, term: Term) -> None:
    ids: dict[Any, dict[str, int]] = {Department: _store_departments(problem, term)}
    layers = defaultdict(list)
    for entry in problem.unavailabilities:
        layers[f"{entry.owner}s", entry.code].append((entry.slots, entry.weight))
    for kind, (table, _record) in TABLES.items():
        values = _values(getattr(problem, kind))
        rows = [_row(table, term, one, ids) for one in values]
        for row in rows:
            if isinstance(row, HasAvailability):
                row.unavailable_by_weight = layers.get((kind, row.code), [])
        table._default_manager.bulk_create(rows, BATCH)
        ids[table] = {row.code: row.pk for row in rows}
        _store_links(table, values, ids)
    rules = [Rule(term=term, code=f"R{n}") for n, _rule in enumerate(problem.rules, 1)]
    for rule, statement in zip(rules, problem.rules, strict=True):
        rule.statement = statement
    Rule.objects.bulk_create(rules, BATCH)


def _store_departments(problem: Problem, term: Term) -> dict[str, int]:
    new = [Department(code=one.code, name=one.name) for one in problem.departments]
    Department.objects.bulk_create(new, ignore_conflicts=True)
    ids = dict(Department.objects.values_list("code", "pk"))
    link = Term.departments.through
    link.objects.bulk_create(link(term=term, department_id=ids[one.code]) for one in new)
    return ids


def _values(records: tuple[Any, ...]) -> list[dict[str, Any]]:
    """The records' fields, under the names of their table's columns."""
    found: dict[str, dict[str, Any]] = {}
    for record in records:
        values = {field.name: getattr(record, field.name) for field in fields(record)}
        if isinstance(record, model.Route):
            values["code"] = free_code(f"{record.origin}-{record.destination}", found)
        elif isinstance(record, model.Lecture):
            pin = values.pop("pin") or Pin()
            values |= {"pin_day": pin.day, "pin_period": pin.period, "pin_rooms": pin.rooms}
            values["pin_parity"] = pin.parity or ""
            if not isinstance(record.weeks, Weeks):
                values |= {"weeks": Lecture.Weeks.LISTED, "week_numbers": record.weeks}
        found[values["code"]] = values
    return list(found.values())


def _row(table: type[TermRecord], term: Term, values: dict[str, Any], ids: dict) -> TermRecord:
    columns = {}
    for field in table._meta.fields:
        if (value := values.get(field.name)) is not None:
            columns[field.attname] = ids[field.related_model][value] if field.is_relation else value
    return table(term_id=term.pk, **columns)


def _store_links(table: type[TermRecord], values: list[dict[str, Any]], ids: dict) -> None:
    for field in table._meta.many_to_many:
        link = getattr(table, field.name).through
        owner, target = f"{field.m2m_field_name()}_id", f"{field.m2m_reverse_field_name()}_id"
        links = (
            link(**{owner: ids[table][one["code"]], target: ids[field.related_model][code]})
            for one in values
            for code in dict.fromkeys(one[field.name])
        )
        link.objects.bulk_create(links, BATCH)
