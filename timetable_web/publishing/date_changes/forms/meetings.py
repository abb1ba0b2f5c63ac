"""The form that gives a meeting its date, time, rooms and professors."""

from dataclasses import replace
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from solver.model import InputError
from timetable_web.publishing.date_changes.change_requests import Action, ChangeRequest
from timetable_web.publishing.date_changes.forms.fields import (
    ClockTimeField,
    RecordsField,
    note_field,
    record_names,
)
from timetable_web.publishing.date_changes.suggestions import NOT_ADDED_YET
from timetable_web.publishing.date_changes.validation import require_open, require_times
from timetable_web.publishing.occurrence import Named, Occurrence
from timetable_web.publishing.occurrences import release_for
from timetable_web.publishing.term_releases import TermReleases
from timetable_web.terms.forms.widgets import DatePicker

RECORD_FIELDS = ("rooms", "professors")
READERS_SEE_IT = _("Everybody who can read the timetable sees it.")


class CancelForm(forms.Form):
    prefix = "cancel"
    note = note_field(_("Note on the cancellation"), READERS_SEE_IT)


class MeetingForm(forms.Form):
    day = forms.DateField(label=_("Date"), widget=DatePicker)
    start = ClockTimeField(label=_("From"))
    end = ClockTimeField(
        label=_("Until"), help_text=_("Empty keeps its length."), required=False, is_end=True
    )
    rooms = RecordsField(label=_("Room"), another=_("A further room"))
    professors = RecordsField(label=_("Professor"), another=_("A further professor"))
    note = note_field(_("Note"), READERS_SEE_IT)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self, term_releases: TermReleases, meeting: Occurrence, data: QueryDict | None
    ) -> None:
        super().__init__(data.copy() if data is not None else None)
        self.term_releases, self.meeting = term_releases, meeting
        state = [term_releases.latest.number, *(change.pk for change in meeting.changes)]
        self.initial = {
            "day": meeting.day,
            "start": meeting.start_minute,
            "seen": " ".join(map(str, state)),
        }
        for kind in RECORD_FIELDS:
            current = dict(getattr(meeting, kind))
            self.records(kind).set_records(record_names(term_releases, kind) | current)
            self.initial[kind] = self.records(kind).texts(current)

    def records(self, kind: str) -> RecordsField:
        field: Any = self.fields[kind]
        return field

    def fill_in(self, offer: QueryDict) -> None:
        """Put an offer's values in the place of what was typed, and keep the rest."""
        data: Any = self.data
        for name, values in offer.lists():
            data.setlist(
                name, self.records(name).texts(values) if name in RECORD_FIELDS else values
            )

    def clean_seen(self) -> None:
        """Saving a page that is out of date would quietly undo what a colleague has changed."""
        if self.cleaned_data["seen"] != self.initial["seen"]:
            data: Any = self.data
            data["seen"] = self.initial["seen"]
            self.add_error(
                None, _("This meeting was changed meanwhile, as shown above. Check and save again.")
            )

    def clean(self) -> None:
        values, meeting = self.cleaned_data, self.meeting
        if not values.keys() >= {"day", "start", "end"}:
            return
        if values["end"] is None:
            values["end"] = values["start"] + meeting.end_minute - meeting.start_minute
        try:
            require_open(self.term_releases, values["day"])
        except InputError as error:
            self.add_error("day", str(error))
        try:
            require_times(values["start"], values["end"])
        except InputError as error:
            raise ValidationError({"end": str(error)}) from None

    def as_typed(self) -> Occurrence:
        """The meeting with those of the typed values that are valid."""
        values, meeting = self.cleaned_data if self.is_bound else {}, self.meeting
        if values.keys() >= {"day", "start", "end"}:
            meeting = replace(
                meeting,
                day=values["day"],
                start_minute=values["start"],
                end_minute=values["end"],
                release=release_for(self.term_releases.releases, values["day"]),
            )
        records: dict[str, Any] = {
            kind: tuple(Named(code, self.records(kind).names[code]) for code in values[kind])
            for kind in RECORD_FIELDS
            if kind in values
        }
        return replace(meeting, **records)

    def change_request(self) -> ChangeRequest:
        typed, meeting, key = self.as_typed(), self.meeting, self.meeting.key
        request = ChangeRequest(
            Action.MOVE,
            key.lecture,
            key.original_date,
            *typed.when,
            rooms=typed.room_codes,
            professors=typed.professor_codes,
            note=self.cleaned_data["note"],
            extra=key.extra,
        )
        if key.extra == NOT_ADDED_YET:
            return replace(request, action=Action.EXTRA, date=typed.day, extra=None)
        keeps_place = typed.when == meeting.when and {*typed.room_codes} == {*meeting.room_codes}
        if keeps_place and {*typed.professor_codes} != {*meeting.professor_codes}:
            return replace(request, action=Action.SUBSTITUTE)
        return request
