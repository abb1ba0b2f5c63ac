"""A term's stored rules, and their conversion to and from the solver's rules."""

from dataclasses import asdict
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

import solver.model
from solver.model import Role, Scope
from solver.model.wording import worded
from solver.rules import CATALOGUE
from timetable_web.terms.models.base import Departmental, TermRecord


class Rule(TermRecord, Departmental):
    """A stored rule from the catalogue. It refers to records by code.

    The editors of its department may change it.
    """

    kind = models.CharField(_("kind"))
    # A rule without a weight is required.
    weight = models.PositiveIntegerField(_("weight"), null=True, blank=True)
    parameters = models.JSONField(default=dict)
    scope = models.JSONField(default=dict)
    exceptions = models.JSONField(default=dict)

    class Meta(TermRecord.Meta):
        verbose_name = _("rule")
        verbose_name_plural = _("rules")

    def __str__(self) -> str:
        return self.name or worded(CATALOGUE[self.kind].title)

    @property
    def solver_rule(self) -> solver.model.Rule:
        return CATALOGUE[self.kind](
            weight=self.weight,
            scope=_read_scope(self.scope),
            exceptions=_read_scope(self.exceptions),
            **_with_tuples(self.parameters),
        )

    @solver_rule.setter
    def solver_rule(self, rule: solver.model.Rule) -> None:
        self.kind, self.weight = rule.key, rule.weight
        self.parameters = {name: getattr(rule, name) for name in rule.parameters()}
        self.scope, self.exceptions = _write_scope(rule.scope), _write_scope(rule.exceptions)


def _lists_to_tuples(value: Any) -> Any:
    return tuple(map(_lists_to_tuples, value)) if isinstance(value, list) else value


def _with_tuples(values: dict[str, Any]) -> dict[str, Any]:
    return {name: _lists_to_tuples(value) for name, value in values.items()}


def _read_scope(stored: dict[str, Any]) -> Scope:
    values = _with_tuples(stored)
    role = values.pop("role", None)
    return Scope(role=Role(role) if role else None, **values)


def _write_scope(scope: Scope) -> dict[str, Any]:
    return {name: value for name, value in asdict(scope).items() if value}
