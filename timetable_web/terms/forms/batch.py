"""A record's own form, made fit for thousands of rows: its fields and queries are made once."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, Self

from django import forms

from timetable_web.accounts.models import User
from timetable_web.terms import permissions
from timetable_web.terms.codes import LONGEST_CODE, free_code, numbered_code
from timetable_web.terms.forms.base import RecordForm, slug_of
from timetable_web.terms.forms.fields import UNKNOWN_CODE
from timetable_web.terms.models import Rule, Term

_LONGEST_STEM = LONGEST_CODE - 10


class _Known(forms.Field):
    """Offers the records that the real field offers this user."""

    def __init__(self, real: Any) -> None:
        super().__init__(label=real.label, required=real.required)
        self._real = real

    @cached_property
    def _by_code(self) -> dict[str, Any]:
        return {record.code: record for record in self._real.queryset}

    def to_python(self, value: Any) -> Any:
        if isinstance(self._real, forms.ModelMultipleChoiceField):
            return [self._record(code) for code in dict.fromkeys(value or ())]
        return self._record(value) if value else None

    def _record(self, code: str) -> Any:
        if code not in self._by_code:
            raise forms.ValidationError(UNKNOWN_CODE, params={"value": code})
        return self._by_code[code]


class _SharedFields(dict):
    def __deepcopy__(self, memo: Any) -> Self:
        return self


class BatchForms:
    """Makes forms that are checked but never drawn. No new code is one of those `reserved`."""

    def __init__(
        self, form: type[RecordForm], term: Term, user: User, reserved: Iterable[str]
    ) -> None:
        self._real, self._term, self._user = form, term, user
        self._classes: dict[bool, type[RecordForm]] = {}
        self.model: Any = form._meta.model
        self.grid = term.grid()
        self.claimed: set[Hashable] = set()
        stored = permissions.records(self.model, term)
        self.taken = {*stored.values_list("code", flat=True), *reserved}

    @cached_property
    def ever_taken(self) -> set[str]:
        past = self._term.history.filter(kind=slug_of(self.model))
        return {*self.taken, *past.values_list("code", flat=True)}

    def __call__(self, data: dict[str, Any], record: Any = None) -> RecordForm:
        if (adding := record is None) not in self._classes:
            self._classes[adding] = self._class_for(record)
        return self._classes[adding](data, term=self._term, user=self._user, instance=record)

    def _class_for(self, record: Any) -> type[RecordForm]:
        quick: Any = type("QuickForm", (_Quick, self._real), {"maker": self, "grid": self.grid})
        if self.model is not Rule:  # Each rule's fields depend on its kind.
            real = self._real(term=self._term, user=self._user, instance=record)
            for field in real.fields.values():
                field.help_text = ""  # It would be translated for every row.
            quick.base_fields = _SharedFields(
                (name, _Known(field) if isinstance(field, forms.ModelChoiceField) else field)
                for name, field in real.fields.items()
            )
        return quick


class _Quick:
    maker: BatchForms
    fields: dict[str, forms.Field]
    cleaned_data: dict[str, Any]

    def set_up_fields(self) -> None:
        if not isinstance(self.fields, _SharedFields):
            super().set_up_fields()  # type: ignore[misc]

    def suggest(self, name: str, slug: str, **query: str) -> None:
        """Only a page needs that."""

    def clean_code(self) -> str:
        return self.cleaned_data["code"]  # A row with a code that is taken is no new one.

    def claim(self, key: Hashable) -> bool:
        is_free = key not in self.maker.claimed
        self.maker.claimed.add(key)
        return is_free

    def code_like(self, text: str) -> str:
        self.maker.taken.add(code := free_code(text[:_LONGEST_STEM], self.maker.taken))
        return code

    def next_code(self, prefix: str) -> str:
        taken = self.maker.ever_taken
        taken.add(code := numbered_code(prefix[:_LONGEST_STEM], taken))
        return code

    def _get_validation_exclusions(self) -> set[str]:
        """The model would ask the database about each related record again."""
        known = {name for name, field in self.fields.items() if isinstance(field, _Known)}
        return super()._get_validation_exclusions() | known  # type: ignore[misc]
