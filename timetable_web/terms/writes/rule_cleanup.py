"""What becomes of a rule when records that it names are deleted."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from solver.model import Rule, Scope
from solver.model.scope import SCOPE_RECORDS
from timetable_web.terms.models import Term

Gone = Mapping[str, Collection[str]]  # Codes by kind of record, and "tags".


def pruned(rule: Rule, gone: Gone) -> Rule | None:
    """None if nothing of it is left, since a rule that names nobody would cover everybody."""
    scope = _without(rule.scope, gone)
    if (scope.names_people, scope.names_lectures) != (
        rule.scope.names_people,
        rule.scope.names_lectures,
    ):
        return None
    lists: dict[str, Any] = {}
    for name, parameter in rule.parameters().items():
        if parameter.kind in gone and (codes := getattr(rule, name)):
            lists[name] = tuple(code for code in codes if code not in gone[parameter.kind])
    if not all(lists.values()):
        return None
    return replace(rule, scope=scope, exceptions=_without(rule.exceptions, gone), **lists)


def _without(scope: Scope, gone: Gone) -> Scope:
    kept: dict[str, Any] = {
        kind: tuple(code for code in getattr(scope, kind) if code not in gone.get(kind, ()))
        for kind in (*SCOPE_RECORDS, "tags")
    }
    return replace(scope, **kept)


def lost_tags(term: Term, gone: Gone) -> set[str]:
    """The tags that only the deleted courses and lectures have."""
    lost: set[str] = set()
    kept: set[str] = set()
    for kind, rows in (("courses", term.course_set), ("lectures", term.lecture_set)):
        for code, tags in rows.values_list("code", "tags"):
            (lost if code in gone.get(kind, ()) else kept).update(tags)
    return lost - kept
