from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.sheets.kinds import KINDS
from timetable_web.sheets.readers.limits import check_size


class SheetForm(forms.Form):
    file = forms.FileField(
        label=_("File"),
        help_text=_("An .xlsx workbook or a CSV file, with a heading above each column."),
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.csv,.tsv,.txt"}),
    )
    kind = forms.ChoiceField(label=_("It holds"), required=False)

    def __init__(self, *args: Any, user: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix = ""
        self.fields["kind"].choices = [  # type: ignore[attr-defined]
            ("", _("Tell from its sheets and columns")),
            *((slug, capfirst(one.title)) for slug, one in KINDS.items() if one.may_import(user)),
        ]

    def clean_file(self) -> UploadedFile:
        try:
            check_size(self.cleaned_data["file"].size)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data["file"]


class ConfirmationForm(forms.Form):
    """Without a fingerprint, it asks for another preview."""

    upload = forms.IntegerField(min_value=1, max_value=2**31)
    add_missing = forms.BooleanField(required=False)
    fingerprint = forms.CharField(required=False)
