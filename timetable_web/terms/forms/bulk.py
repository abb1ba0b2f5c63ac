from collections.abc import Sequence
from hashlib import sha256
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from timetable_web.accounts.models import Record
from timetable_web.terms.forms.base import RecordForm
from timetable_web.terms.models import Lecture

PERSONAL = ("code", "name", "email", "kind")


class BulkForm(forms.Form):
    """Those fields of a record's form that many records can share, each with a tick box."""

    versions = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: Any, *, like: RecordForm, records: Sequence[Record]) -> None:
        self.present = sha256(repr([(r.pk, r.version) for r in records]).encode()).hexdigest()
        super().__init__(data, initial={"versions": self.present})
        self.names = [name for name in like._meta.fields or () if name not in PERSONAL]
        for name in self.names:
            self.fields[name] = like.fields[name]
            self.fields[name].required = False  # Each record's own form has the last word.
            self.fields[f"change_{name}"] = forms.BooleanField(required=False)

    def rows(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"change_{name}"], self[name]) for name in self.names]

    def changes(self) -> dict[str, Any]:
        changes = {field.name: field.data for tick, field in self.rows() if tick.data}
        # Choosing the weeks would otherwise have no effect on a lecture that meets in all.
        return {"weeks": Lecture.Weeks.LISTED} | changes if changes.get("week_numbers") else changes

    def clean(self) -> None:
        if self.cleaned_data.get("versions") != self.present:
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["versions"] = self.present
            raise forms.ValidationError(
                _("Somebody has just changed one of these. Look at the history, or save again.")
            )
        if not self.changes():
            raise forms.ValidationError(_("Tick what you want to change."))
