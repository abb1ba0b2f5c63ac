"""The form that chooses which courses of a term have an exam, and how long each lasts."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from solver.model.grid import MINUTES_A_DAY
from timetable_web.terms.exams.seats import course_exams
from timetable_web.terms.models import Course, Term
from timetable_web.terms.problems import current_problem


@dataclass
class ExamRow:
    course: Course
    seats: int
    chosen: bool = True
    minutes: str = ""  # As it was typed.
    invalid: bool = False


class ExamChoiceForm(forms.Form):
    """Reads a tick box and a length for each course.

    The rows are not Django fields, because rendering thousands of widgets takes seconds.
    """

    usual_minutes = forms.IntegerField(
        label=_("Usual length of an exam, in minutes"),
        help_text=_("Lengths are rounded up to whole periods. If empty, an exam takes one period."),
        min_value=1,
        max_value=MINUTES_A_DAY,
        required=False,
    )
    # An unticked box is not sent, so this tells an empty choice from no choice at all.
    has_choice = forms.BooleanField(widget=forms.HiddenInput, initial=True, required=False)

    def __init__(self, data: Any, *, source: Term) -> None:
        super().__init__(data)
        examined = course_exams(current_problem(source))
        seats = dict(zip(examined.by_code["lectures"], examined.roster.sizes, strict=True))
        self.rows = [
            ExamRow(course, seats[course.code])
            for course in source.course_set.select_related("department").order_by("code")
            if course.code in seats
        ]
        self._has_choice = self.is_bound and "has_choice" in data
        if self._has_choice:
            ticked = set(data.getlist("course"))
            for row in self.rows:
                row.chosen = str(row.course.pk) in ticked
                row.minutes = data.get(f"minutes-{row.course.pk}", "").strip()

    def clean(self) -> dict[str, Any]:
        """Add `courses` and `minutes`, as `make_exam_session` takes them."""
        usual = self.cleaned_data.get("usual_minutes")
        chosen = [row for row in self.rows if row.chosen]
        minutes = {}
        for row in chosen:
            try:
                if duration := self.fields["usual_minutes"].clean(row.minutes) or usual:
                    minutes[row.course.code] = duration
            except forms.ValidationError as error:
                row.invalid = True
                params = {"course": row.course, "error": error.messages[0]}
                self.add_error(None, _("The length of %(course)s: %(error)s") % params)
        courses = [row.course.code for row in chosen] if self._has_choice and self.rows else None
        return self.cleaned_data | {"courses": courses, "minutes": minutes}
