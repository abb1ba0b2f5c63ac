from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import Any, NamedTuple

from django import forms
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from solver.model import Grid, Period, Slot
from solver.model.grid import format_time
from timetable_web.publishing.lookup import usual_span
from timetable_web.publishing.models import Audience
from timetable_web.publishing.releases import ReleasePreview
from timetable_web.terms.forms.widgets import DatePicker
from timetable_web.timetables.dated_timetable import DatedTimetable, DisplayedLecture

LONGEST_NOTE = 2_000
NOTE = forms.Textarea({"rows": 2, "dir": "auto"})


class PublishForm(forms.Form):
    note = forms.CharField(
        label=_("Note"),
        help_text=_("Those who are affected will read it."),
        required=False,
        max_length=LONGEST_NOTE,
        widget=NOTE,
    )
    effective_from = forms.DateField(
        label=_("Takes effect on"),
        help_text=_(
            "Earlier dates keep their old times. From the middle of a week, a lecture that changes "
            "its day may be held twice in that week, or not at all."
        ),
        widget=DatePicker,
    )
    notify = forms.BooleanField(
        label=_("Tell those who are affected by mail"), required=False, initial=True
    )
    confirm = forms.BooleanField(label=_("Publish it although it is incomplete"), required=False)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, candidate: ReleasePreview, data: QueryDict | None) -> None:
        initial = {"effective_from": candidate.usual_date, "seen": candidate.fingerprint}
        super().__init__(data, initial=initial)
        if candidate.report.complete:
            del self.fields["confirm"]
        if not (candidate.current and settings.MAIL_CONFIGURED):
            del self.fields["notify"]
        if not candidate.current:
            self.fields["effective_from"].help_text = ""
            self.fields["note"].help_text = _("For example, what is still provisional.")

    def refuse(self, error: ValidationError) -> None:
        """The page now shows the present differences, so sending it again means those."""
        for name, messages in error.message_dict.items():
            shown = name in self.fields and not self[name].is_hidden
            self.add_error(name if shown else None, ValidationError(messages))
        self.data = {**dict(self.data.items()), "seen": self.initial["seen"]}


class AudienceForm(forms.ModelForm):
    class Meta:
        model = Audience
        fields = ["visibility"]
        widgets = {"visibility": forms.RadioSelect}


class FreeRoomsForm(forms.Form):
    day = forms.DateField(label=_("Date"), widget=DatePicker)
    start = forms.TypedChoiceField(label=_("From"), coerce=int)
    end = forms.TypedChoiceField(label=_("Until"), coerce=int)
    seats = forms.IntegerField(label=_("Seats, at least"), required=False, min_value=0)
    feature = forms.ChoiceField(label=_("With"), required=False)

    def __init__(self, edition: DatedTimetable, asked: QueryDict) -> None:
        day, period = usual_span(edition)
        usual = {"day": day.isoformat(), "start": period.start, "end": period.end}
        super().__init__(usual | asked.dict())
        fields: dict[str, Any] = self.fields
        periods = edition.problem.grid.periods
        fields["start"].choices = [(one.start, format_time(one.start)) for one in periods]
        fields["end"].choices = [(one.end, format_time(one.end)) for one in periods]
        features = sorted({one for room in edition.problem.rooms for one in room.features})
        fields["feature"].choices = [("", _("Anything")), *((one, one) for one in features)]
        if not features:
            del fields["feature"]

    def clean(self) -> None:
        data = self.cleaned_data
        data["seats"] = data.get("seats") or 0
        if "start" in data and "end" in data and data["end"] <= data["start"]:
            self.add_error("end", _("It must be later than the start."))


class Box(NamedTuple):
    value: str
    time: str
    lectures: list[str]
    blocked: bool
    ticked: bool


class ReportForm(forms.Form):
    """A box for each period of the week, beside what is published for it."""

    slots = forms.MultipleChoiceField(error_messages={"required": _("Tick at least one period.")})
    note = forms.CharField(
        label=_("Note for the timetable office"),
        required=False,
        max_length=LONGEST_NOTE,
        widget=NOTE,
    )

    def __init__(self, data: QueryDict | None, grid: Grid) -> None:
        super().__init__(data)
        self.grid = grid
        self._choices: dict[str, set[Slot]] = defaultdict(set)  # "2" is all day; "2-0", a period.
        for day, period in product(range(len(grid.days)), range(len(grid.periods))):
            if (day, period) not in grid.breaks:
                self._choices[f"{day}"].add((day, period))
                self._choices[f"{day}-{period}"].add((day, period))
        fields: dict[str, Any] = self.fields
        fields["slots"].choices = [(value, value) for value in self._choices]

    def clean_slots(self) -> set[Slot]:
        return set().union(*(self._choices[value] for value in self.cleaned_data["slots"]))

    def days(
        self, published: list[DisplayedLecture], blocked: set[Slot]
    ) -> Iterator[tuple[str, list[Box]]]:
        ticked, boxes = self["slots"].value() or (), defaultdict(list)
        for value, slots in self._choices.items():
            day, number = min(slots)
            if value == f"{day}":
                time, names = gettext("All day"), []
            else:
                period = self.grid.periods[number]
                time, names = (
                    format_time(period.start),
                    _during(published, self.grid.days[day], period),
                )
            boxes[day].append(Box(value, time, names, slots <= blocked, value in ticked))
        return ((self.grid.days[day], own) for day, own in boxes.items())


def _during(entries: list[DisplayedLecture], day: str, period: Period) -> list[str]:
    return [
        one.name
        for one in entries
        if one.day == day and one.start < period.end and period.start < one.end
    ]
