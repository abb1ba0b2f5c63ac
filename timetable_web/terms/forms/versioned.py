"""The base form for optimistic locking."""

from typing import Any

from django import forms


class VersionedForm(forms.ModelForm):
    """Carries the version that the user saw, so that saving can detect a newer change."""

    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.adding = self.instance.pk is None
        self.initial["version"] = self.instance.version

    @property
    def expected_version(self) -> int:
        """The version that the user started from."""
        given = None if "version" in self.errors else self.cleaned_data.get("version")
        return self.initial["version"] if given is None else given
