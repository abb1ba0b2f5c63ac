"""Forms to report an absence, to edit a proposed change, and to choose the cover list's day."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from timetable_web.natural_order import natural_key
from timetable_web.publishing.absences.reporting import AbsenceRequest
from timetable_web.publishing.date_changes.forms.fields import ClockTimeField
from timetable_web.publishing.forms import MAX_NOTE_LENGTH, NOTE_WIDGET
from timetable_web.publishing.models import Absence, DateChange
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.terms.forms.widgets import DatePicker
from timetable_web.terms.models import Term
from timetable_web.timetables.week import Subject


class AbsenceForm(forms.Form):
    first_date = forms.DateField(label=_("Away from"), widget=DatePicker)
    last_date = forms.DateField(
        label=_("Until"),
        help_text=_("Leave it empty for one day."),
        required=False,
        widget=DatePicker,
    )
    start = ClockTimeField(label=_("Each day from"), required=False)
    end = ClockTimeField(is_end=True, label=_("Each day until"), required=False)
    every_week = forms.BooleanField(
        label=_("Every week from now on"),
        help_text=_("These weekdays and hours, for the rest of the term."),
        required=False,
    )
    reason = forms.CharField(
        label=_("Reason"),
        help_text=_("You may leave it empty. Only the timetable office sees it."),
        required=False,
        max_length=MAX_NOTE_LENGTH,
        widget=NOTE_WIDGET,
    )

    def __init__(self, data: QueryDict | None, term: Term, subject: Subject) -> None:
        term_calendar = term.dates()
        today = term_calendar.today()
        is_running = term_calendar.first <= today <= term_calendar.last
        super().__init__(data, initial={"first_date": today if is_running else None})
        self._subject = subject
        if subject.kind == "rooms":
            self.fields["first_date"].label = _("Closed from")
        if term.is_exams:
            del self.fields["every_week"]

    def request(self) -> AbsenceRequest:
        data = self.cleaned_data
        dates = data["first_date"], data["last_date"] or data["first_date"]
        return AbsenceRequest(*self._subject, *dates, data["start"], data["end"], data["reason"])


class ProposedChangeForm(forms.Form):
    """Where and by whom a meeting is to be held. The offers on its page post the same fields."""

    new_date = forms.DateField(label=_("Date"), widget=DatePicker)
    start = ClockTimeField(label=_("Starts at"))
    end = ClockTimeField(
        is_end=True, label=_("Ends at"), help_text=_("Empty keeps its length."), required=False
    )
    room = forms.ChoiceField(label=_("Room"), required=False)
    professor = forms.ChoiceField(label=_("Covered by"), required=False)

    def __init__(self, data: QueryDict | None, absence: Absence, meeting: Occurrence) -> None:
        super().__init__(data, initial={"new_date": meeting.day, "start": meeting.start_minute})
        self._absence, self._meeting = absence, meeting
        problem, term = meeting.release.dated_timetable.problem, absence.term
        fields: dict[str, Any] = self.fields
        for name, published, rows, unchanged in (
            ("room", problem.rooms, term.room_set, meeting.place),
            ("professor", problem.professors, term.professor_set, _("Nobody")),
        ):
            names = {record.code: record.label for record in published}
            names |= {row.code: str(row) for row in rows.all()}
            by_name = sorted(names.items(), key=lambda choice: natural_key(choice[1]))
            fields[name].choices = [("", unchanged), *by_name]

    def request_fields(self) -> dict[str, Any]:
        """The fields of a ChangeRequest. Those who teach with an absent professor stay."""
        data, meeting = self.cleaned_data, self._meeting
        fields: dict[str, Any] = {"action": DateChange.Action.MOVE}
        fields |= {name: data[name] for name in ("new_date", "start", "end")}
        if data["room"]:
            fields["rooms"] = [data["room"]]
        if data["professor"]:
            staying = [
                code
                for code in meeting.professor_codes
                if self._absence.kind == "professors" and code != self._absence.code
            ]
            fields["professors"] = [*staying, data["professor"]]
            if (data["new_date"], data["start"]) == meeting.when[:2]:
                fields["action"] = DateChange.Action.SUBSTITUTE
        return fields


class CoverDayForm(forms.Form):
    date = forms.DateField(label=_("Date"), required=False, widget=DatePicker)
