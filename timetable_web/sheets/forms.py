from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from timetable_web.accounts.models import User
from timetable_web.sheets.kinds import KINDS
from timetable_web.sheets.reading import LARGEST_FILE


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
        if (file := self.cleaned_data["file"]).size > LARGEST_FILE:
            raise forms.ValidationError(_("A file may have at most %d MB.") % (LARGEST_FILE >> 20))
        return file


class ConfirmationForm(forms.Form):
    """Without a fingerprint, it asks for another preview."""

    upload = forms.IntegerField(min_value=1, max_value=2**31)
    add_missing = forms.BooleanField(required=False)
    fingerprint = forms.CharField(required=False)
