from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import Any

from django import forms
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from solver.model import Grid
from timetable_web.accounts.models import Department, Record, User
from timetable_web.terms import permissions
from timetable_web.terms.codes import LONGEST_CODE, free_code, numbered_code
from timetable_web.terms.forms.fields import Code, Codes
from timetable_web.terms.forms.versioned import Versioned
from timetable_web.terms.forms.widgets import DatePicker, Picker
from timetable_web.terms.models import Term


def slug_of(model: Any) -> str:
    return f"{model._meta.model_name}s"


def form_field(column: models.Field, **kwargs: Any) -> forms.Field | None:
    if column.is_relation:
        kwargs["form_class"] = Codes if column.many_to_many else Code
    elif isinstance(column, models.DateField):
        kwargs["widget"] = DatePicker
    return column.formfield(**kwargs)


class RecordForm(Versioned):
    """Names related records by code, and offers only those that the user may choose."""

    code = forms.CharField(label=_("Code"), max_length=LONGEST_CODE, required=False)
    name = forms.CharField(label=_("Name"), max_length=300, required=False)

    needs_a_name = True
    bounds: dict[str, tuple[int, int]] = {}

    class Meta:
        formfield_callback = form_field

    def __init__(self, data: Any = None, *, term: Term, user: User, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.term, self.user = term, user
        if not self.adding:
            self.initial.update(self.values(self.instance))
        elif not isinstance(self.instance, Department):
            self.instance.term = term
        self.set_up_fields()

    def set_up_fields(self) -> None:
        code = self.fields["code"]
        if self.adding:
            code.help_text = _("Optional. A short, unique name that cannot be changed later.")
        else:
            code.disabled, code.strip = True, False  # type: ignore[attr-defined]
        self.add_fields()
        for name, field in self.fields.items():
            if isinstance(field, forms.ModelChoiceField):
                self._offer(name, field)
        for name, (least, most) in self.bounds.items():
            self.limit(name, least, most)
        if "department" in self.fields and not self.user.is_administrator:
            self._require_own_department()

    @classmethod
    def values(cls, record: Any) -> dict[str, Any]:
        """Data that would leave the record as it is."""
        return dict(_plain_values(record, cls._meta.fields or ()))

    @cached_property
    def grid(self) -> Grid:
        return self.term.grid()

    def add_fields(self) -> None:
        """Add or adjust the fields that depend on the term."""

    def must_own(self, name: str) -> bool:
        """Whether the field may name only records that the user may edit."""
        return False

    def claim(self, key: Hashable) -> bool:
        """False if a form that will be saved together with this one has claimed the same."""
        return True

    def limit(self, name: str, least: int, most: int) -> None:
        old = self.fields[name]
        self.fields[name] = forms.IntegerField(
            min_value=least,
            max_value=most,
            label=old.label,
            help_text=old.help_text,
            required=old.required,
        )

    def suggest(self, name: str, slug: str, **query: str) -> None:
        url = reverse("terms:choices", args=[self.term.pk, slug], query=query)
        self.fields[name].widget.attrs["data-choices"] = url

    def _offer(self, name: str, field: Any) -> None:
        model, own = field.queryset.model, self.must_own(name)
        narrow = permissions.usable_in_scope if own else permissions.selectable
        field.queryset = narrow(model, self.user, self.term)
        if isinstance(field.widget, Picker):
            self.suggest(name, slug_of(model), **{"own": "1"} if own else {})

    def _require_own_department(self) -> None:
        field: Any = self.fields["department"]
        field.queryset = self.user.editable_departments()
        field.empty_label, field.required = None, len(field.queryset) != 1

    def clean_code(self) -> str:
        code = self.cleaned_data["code"]
        if self.adding and self._siblings().filter(code=code).exists():
            message = _("The code “%(code)s” is taken.")
            raise forms.ValidationError(message, params={"code": code})
        return code

    def clean_department(self) -> Department | None:
        if self.user.is_administrator or self.cleaned_data["department"]:
            return self.cleaned_data["department"]
        return self.user.editable_departments().get()

    def clean(self) -> None:
        data = self.cleaned_data
        if self.needs_a_name and data.get("name") == data.get("code") == "":
            self.add_error("name", _("Give it a name or a code."))
        for column in self.instance._meta.fields:
            left_empty = column.name in data and data[column.name] in (None, "")
            if left_empty and column.editable and column.has_default():
                data[column.name] = column.get_default()

    def save(self, commit: bool = True) -> Any:
        self.instance.code = self.instance.code or self.new_code()
        return super().save(commit)

    def new_code(self) -> str:
        return self.code_like(self.instance.name)

    def code_like(self, text: str) -> str:
        text = text[: LONGEST_CODE - 10]
        return free_code(text, self._codes_from(text))

    def next_code(self, prefix: str) -> str:
        """Never that of a deleted record, which a published timetable may still hold."""
        prefix = prefix[: LONGEST_CODE - 10]
        past = self.term.history.filter(kind=slug_of(self.instance), code__startswith=prefix)
        return numbered_code(prefix, {*self._codes_from(prefix), *_codes(past)})

    def _codes_from(self, prefix: str) -> set[str]:
        return _codes(self._siblings().filter(code__startswith=prefix))

    def _siblings(self) -> models.QuerySet:
        return permissions.records(type(self.instance), self.term)


def _plain_values(record: Record, names: Any) -> Iterator[tuple[str, Any]]:
    for name in names:
        value = getattr(record, name)
        if isinstance(value, models.Manager):
            value = [one.code for one in value.all()]
        yield name, value.code if isinstance(value, Record) else value


def _codes(rows: models.QuerySet) -> set[str]:
    return set(rows.values_list("code", flat=True))
