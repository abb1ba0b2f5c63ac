"""The forms that upload a spreadsheet and confirm its import."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from timetable_web.accounts.models import User
from timetable_web.sheets.kinds import SHEET_TYPES
from timetable_web.sheets.readers.limits import check_size


class SheetUploadForm(forms.Form):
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
            *(
                (slug, capfirst(sheet_type.title))
                for slug, sheet_type in SHEET_TYPES.items()
                if sheet_type.can_import(user)
            ),
        ]

    def clean_file(self) -> UploadedFile:
        try:
            check_size(self.cleaned_data["file"].size)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data["file"]


class ImportConfirmationForm(forms.Form):
    """Confirms an import. Without a fingerprint, it asks for another preview instead."""

    upload = forms.IntegerField(min_value=1, max_value=2**31)
    add_missing = forms.BooleanField(required=False)
    fingerprint = forms.CharField(required=False)
