"""The forms that search for free rooms, book them, and answer a request."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from solver.model.grid import MINUTES_A_DAY
from timetable_web.natural_order import natural_key
from timetable_web.publishing.date_changes.forms.fields import (
    ClockTimeField,
    RecordsField,
    note_field,
    record_names,
)
from timetable_web.publishing.date_changes.validation import require_in_term
from timetable_web.publishing.lookup import current_or_next_period
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.forms.widgets import DatePicker

MINUTES = {str(minute): minute for minute in range(MINUTES_A_DAY + 1)}


class FreeRoomsForm(forms.Form):
    day = forms.DateField(label=_("Date"), widget=DatePicker)
    start = ClockTimeField(label=_("From"))
    end = ClockTimeField(label=_("Until"), is_end=True)
    seats = forms.IntegerField(label=_("Seats, at least"), required=False, min_value=0)
    feature = forms.ChoiceField(label=_("With"), required=False)

    def __init__(self, term_releases: TermReleases, query: QueryDict) -> None:
        self.term_releases, dated_timetable = term_releases, term_releases.dated_timetable
        day, period = current_or_next_period(dated_timetable)
        values: dict[str, Any] = {"day": day.isoformat(), "start": period.start, "end": period.end}
        values |= query.dict()
        for name in ("start", "end"):  # Bookmarks may hold minutes since midnight.
            values[name] = MINUTES.get(values[name], values[name])
        super().__init__(values)
        fields: dict[str, Any] = self.fields
        features = sorted(
            {feature for room in dated_timetable.problem.rooms for feature in room.features},
            key=natural_key,
        )
        fields["feature"].choices = [
            ("", _("Anything")),
            *((feature, feature) for feature in features),
        ]
        if not features:
            del fields["feature"]

    def clean_day(self) -> Any:
        try:
            require_in_term(self.term_releases, self.cleaned_data["day"])
        except InputError as error:
            raise forms.ValidationError(str(error)) from None
        return self.cleaned_data["day"]

    def clean(self) -> None:
        data = self.cleaned_data
        data["seats"] = data.get("seats") or 0
        if "start" in data and "end" in data and data["end"] <= data["start"]:
            self.add_error("end", _("It must be later than the start."))


class BookingForm(forms.Form):
    """Its rooms are ticked in the list of free rooms, and its time is that of the search."""

    title = forms.CharField(
        label=_("What for"), max_length=200, widget=forms.TextInput({"dir": "auto"})
    )
    rooms = forms.Field(
        widget=forms.MultipleHiddenInput, error_messages={"required": _("Tick at least one room.")}
    )
    professors = RecordsField(label=_("Professors"), another=_("A further professor"))
    groups = RecordsField(label=_("Groups"), another=_("A further group"))
    note = note_field(_("Note"), _("Everybody who can read the timetable sees it."))

    def __init__(self, term_releases: TermReleases, data: QueryDict | None) -> None:
        super().__init__(data)
        fields: dict[str, Any] = self.fields
        for kind in ("professors", "groups"):
            fields[kind].set_records(record_names(term_releases, kind))

    @property
    def has_details(self) -> bool:
        return any(self[name].value() for name in ("professors", "groups", "note"))


class ReplyForm(forms.Form):
    reply = note_field(_("Reply"), _("For the person who asked."))
