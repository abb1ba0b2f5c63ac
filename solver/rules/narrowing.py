"""Removes deleted records from the rules that refer to them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from solver.model import Problem, Rule, Scope
from solver.model.scope import SCOPE_RECORDS

DeletedCodes = Mapping[str, Collection[str]]  # By kind of record, plus "tags".


def deleted_between(before: Problem, after: Problem) -> DeletedCodes:
    """The codes and tags that only the earlier problem has."""
    deleted = {
        kind: records.keys() - after.by_code[kind].keys()
        for kind, records in before.by_code.items()
    }
    return deleted | {"tags": before.roster.tagged.keys() - after.roster.tagged.keys()}


def without_deleted(rule: Rule, deleted: DeletedCodes) -> Rule | None:
    """The rule without the deleted codes, or None if the rule must be deleted too.

    A rule is deleted when its scope or a list becomes empty, since an empty scope would cover
    everybody.
    """
    scope = _without(rule.scope, deleted)
    if (scope.names_people, scope.names_lectures) != (
        rule.scope.names_people,
        rule.scope.names_lectures,
    ):
        return None
    lists: dict[str, Any] = {}
    for name, parameter in rule.parameters().items():
        if parameter.kind in deleted and (codes := getattr(rule, name)):
            lists[name] = tuple(code for code in codes if code not in deleted[parameter.kind])
    if not all(lists.values()):
        return None
    return replace(rule, scope=scope, exceptions=_without(rule.exceptions, deleted), **lists)


def _without(scope: Scope, deleted: DeletedCodes) -> Scope:
    kept: dict[str, Any] = {
        kind: tuple(code for code in getattr(scope, kind) if code not in deleted.get(kind, ()))
        for kind in (*SCOPE_RECORDS, "tags")
    }
    return replace(scope, **kept)
