"""Notes who changed what."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.db.models import Q, QuerySet
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Record, User
from timetable_web.terms.forms.base import slug_of
from timetable_web.terms.models import HistoryEntry, Term
from timetable_web.terms.record_types import RECORD_TYPES


def entry(
    term: Term,
    record: Record | Term,
    action: HistoryEntry.Action,
    user: User | None,
    changes: Sequence[Sequence[str]] = (),
) -> HistoryEntry:
    """Unsaved."""
    names = {} if isinstance(record, Term) else {"kind": slug_of(record), "code": record.code}
    return HistoryEntry(
        term=term, label=str(record), action=action, user=user, changes=list(changes), **names
    )


def visible_history(user: User, term: Term) -> QuerySet[HistoryEntry]:
    entries = term.history.select_related("user")
    if user.is_administrator:
        return entries
    concerns = Q(user=user)
    for slug, entity in RECORD_TYPES.items():
        concerns |= Q(kind=slug, code__in=entity.visible(user, term).values("code"))
    return entries.filter(concerns)


def differences(
    form: forms.BaseForm, before: Mapping[str, Any], after: Mapping[str, Any]
) -> list[list[str]]:
    return [
        [_label(name, field), _in_words(field, before[name]), _in_words(field, after[name])]
        for name, field in form.fields.items()
        if name in after and before[name] != after[name]
    ]


def _label(name: str, field: forms.Field) -> str:
    label = capfirst(str(field.label))
    return _("%(field)s excepted") % {"field": label} if name.startswith("exceptions_") else label


def _in_words(field: forms.Field, value: Any) -> str:
    names = {}
    if isinstance(field, forms.ChoiceField) and not isinstance(field, forms.ModelChoiceField):
        names = dict(field.choices)  # type: ignore[arg-type]
    value = field.prepare_value(value)
    values = value if isinstance(value, list) else [value]
    return ", ".join(str(names.get(one, one)) for one in values if one not in (None, ""))
