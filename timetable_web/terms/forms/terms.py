"""The form for a term's dates, days and periods."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from timetable_web.terms.forms.fields import IndexListField, PeriodsField
from timetable_web.terms.forms.versioned import VersionedForm
from timetable_web.terms.forms.widgets import DatePicker
from timetable_web.terms.models import Term


@cache
def time_zones() -> list[tuple[str, str]]:
    return [
        (name, name.replace("_", " ")) for name in sorted(available_timezones() - {"localtime"})
    ]


def day_after_weekend(weekdays: list[int]) -> int:
    """The first day after the weekend, which is the longest stretch of free days."""
    return min(weekdays, key=lambda start: (max((day - start) % 7 for day in weekdays), start))


class TermForm(VersionedForm):
    name = forms.CharField(label=_("Name"), max_length=200)
    time_zone = forms.ChoiceField(label=_("Time zone"), choices=time_zones)
    weekdays = IndexListField(label=_("Days"), choices=list(WEEKDAYS.items()))
    week_starts = forms.TypedChoiceField(
        label=_("The week begins"),
        choices=[("", _("After the weekend")), *WEEKDAYS.items()],
        coerce=int,
        empty_value=None,
        required=False,
    )
    periods = PeriodsField(
        label=_("Periods"),
        help_text=_("One a line, such as 09:00-10:30. A lecture takes one or more of them."),
    )

    class Meta:
        model = Term
        fields = ["name", "kind", "first_date", "last_date", "time_zone", "weekdays", "periods"]
        widgets = {"first_date": DatePicker, "last_date": DatePicker}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].required = False
        self.fields["kind"].disabled = not self.adding
        if (days := self.initial.get("weekdays")) and days[0] != day_after_weekend(days):
            self.initial["week_starts"] = days[0]

    def clean_kind(self) -> str:
        return self.cleaned_data["kind"] or self.instance.kind

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if data["last_date"] < data["first_date"]:
            raise forms.ValidationError({"last_date": _("The last day is before the first.")})
        days, start = data["weekdays"], data["week_starts"]
        start = day_after_weekend(days) if start is None else start
        days.sort(key=lambda day: (day - start) % 7)
        try:
            Term(pk=self.instance.pk, **{name: data[name] for name in self.Meta.fields}).grid()
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
