"""The weekly grid form, used for a record's availability and for a term's breaks."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from solver.model import Slot
from solver.model.grid import format_time
from timetable_web.terms.models import Term

CANNOT, RATHER = "cannot", "rather"


class AvailabilityForm(forms.Form):
    """Holds an optional mark for each period of the week, in a field named "<day>-<period>"."""

    version = forms.IntegerField(widget=forms.HiddenInput)
    shape = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, data: Any, *, term: Term, instance: Any, marks: Mapping[Slot, str]) -> None:
        self.term, self.instance, self.grid = term, instance, term.grid()
        shape = f"{'|'.join(self.grid.days)}|{len(self.grid.periods)}"
        super().__init__(data, initial={"version": instance.version, "shape": shape})
        self.marks = dict(marks)
        if self.is_bound:
            slots = product(range(len(self.grid.days)), range(len(self.grid.periods)))
            posted = {(day, period): data.get(f"{day}-{period}") for day, period in slots}
            self.marks = {slot: mark for slot, mark in posted.items() if mark in (CANNOT, RATHER)}

    @property
    def expected_version(self) -> int:
        return self.cleaned_data["version"]

    def clean(self) -> None:
        if self["shape"].data != self.initial["shape"]:
            raise forms.ValidationError(_("The days or periods have changed. Reload the page."))

    def rows(self) -> Iterator[tuple[str, list[dict[str, Any]]]]:
        for period, times in enumerate(self.grid.periods):
            cells = [
                {
                    "name": f"{day}-{period}",
                    "slot": (day, period),
                    "when": self.grid.when(day, period),
                    "mark": self.marks.get((day, period), ""),
                }
                for day in range(len(self.grid.days))
            ]
            yield f"{format_time(times.start)}\u2013{format_time(times.end)}", cells
