"""The form for a term's dates, days and periods."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from timetable_web.terms.forms.fields import IndexListField, PeriodsField
from timetable_web.terms.forms.pauses import PauseChoicesField, PausesField
from timetable_web.terms.forms.versioned import VersionedForm
from timetable_web.terms.forms.widgets import DatePicker
from timetable_web.terms.models import Term
from timetable_web.terms.pauses import Pause, choices_among, pauses_between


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
    pauses = PausesField(label=_("Long pauses"), required=False)
    pause_choices = PauseChoicesField(label=_("Pauses set by hand"))
    counts_calendar_days = forms.TypedChoiceField(
        label=_("Days apart are counted in"),
        choices=[
            (True, _("Calendar days, weekends too")),
            (False, _("The days ticked above only")),
        ],
        coerce=lambda text: text == "True",
        empty_value=None,
        required=False,
        help_text=_("For the rules on days apart, on spacing between exams and on rest overnight."),
    )

    class Meta:
        model = Term
        fields = [
            "name",
            "kind",
            "first_date",
            "last_date",
            "time_zone",
            "weekdays",
            "periods",
            "pause_choices",
            "counts_calendar_days",
        ]
        widgets = {"first_date": DatePicker, "last_date": DatePicker}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["kind"].required = False
        self.fields["kind"].disabled = not self.adding
        if (days := self.initial.get("weekdays")) and days[0] != day_after_weekend(days):
            self.initial["week_starts"] = days[0]
        self.initial["pauses"] = self.instance.pauses if self.instance.periods else []

    def clean_kind(self) -> str:
        return self.cleaned_data["kind"] or self.instance.kind

    def clean_counts_calendar_days(self) -> bool:
        chosen = self.cleaned_data["counts_calendar_days"]
        return self.instance.counts_calendar_days if chosen is None else chosen

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if data["last_date"] < data["first_date"]:
            raise forms.ValidationError({"last_date": _("The last day is before the first.")})
        days, start = data["weekdays"], data["week_starts"]
        start = day_after_weekend(days) if start is None else start
        days.sort(key=lambda day: (day - start) % 7)
        data["pause_choices"] = self._pause_choices(data["periods"], data["pauses"])
        # Django does not copy an empty value of a field that was not submitted.
        self.instance.pause_choices = data["pause_choices"]
        try:
            Term(pk=self.instance.pk, **{name: data[name] for name in self.Meta.fields}).grid()
        except InputError as error:
            raise forms.ValidationError(str(error)) from None

    def _pause_choices(self, periods: list[list[int]], given: list[Pause]) -> list[list[Any]]:
        """The choices to store for these periods: those given, then the earlier ones that remain.

        A given pause may be one of the old periods', since a page lists those.
        """
        by_length, old_pauses = self.instance.long_pauses_by_length, self.initial["pauses"]
        known = {pause.hours for pause in (*old_pauses, *pauses_between(periods))}
        choices = choices_among(given, by_length=by_length)
        if unknown := [choice.hours for choice in choices if choice.hours not in known]:
            message = _("%s is not a pause between two periods.") % unknown[0]
            raise forms.ValidationError({"pauses": message})
        choices += [
            earlier
            for earlier in choices_among(old_pauses, by_length=by_length)
            if not any(map(earlier.overlaps, given))
        ]
        pauses = pauses_between(periods, choices, by_length=by_length)
        return [list(choice) for choice in choices_among(pauses, by_length=by_length)]
