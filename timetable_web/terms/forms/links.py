"""The form for the terms that run beside a term."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from timetable_web.terms.links import linked_ids
from timetable_web.terms.models import Term


class LinksForm(forms.Form):
    """Carries the links that the user saw, so that saving keeps any that were made meanwhile."""

    linked = forms.ModelMultipleChoiceField(
        Term.objects.none(),
        required=False,
        error_messages={"invalid_choice": _("One of these terms has been deleted.")},
    )
    seen = forms.Field(required=False, widget=forms.MultipleHiddenInput)

    def __init__(self, data: Any, *, term: Term) -> None:
        linked = linked_ids(term.pk)
        super().__init__(data, initial={"linked": linked, "seen": linked})
        self._term, self._others = term, Term.objects.exclude(pk=term.pk)
        self.fields["linked"].queryset = self._others  # type: ignore[attr-defined]

    @property
    def rows(self) -> list[tuple[Term, bool, bool]]:
        """Each other term, whether it is ticked, and whether its dates overlap, those first."""
        ticked, term = set(map(str, self["linked"].value() or ())), self._term
        rows = [
            (
                other,
                str(other.pk) in ticked,
                other.first_date <= term.last_date and term.first_date <= other.last_date,
            )
            for other in self._others
        ]
        return sorted(rows, key=lambda row: not row[2])

    def changes(self) -> tuple[set[int], set[int]]:
        """The ids of the terms that the user ticked, and of those that the user unticked."""
        ticked = {other.pk for other in self.cleaned_data["linked"]}
        seen = {other.pk for other in self._others if str(other.pk) in self.cleaned_data["seen"]}
        return ticked - seen, seen - ticked
