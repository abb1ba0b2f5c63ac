"""The form for a date that follows another weekday's timetable."""

from datetime import date

from django.core.exceptions import ValidationError
from django.utils.dates import WEEKDAYS
from django.utils.formats import date_format
from django.utils.translation import gettext_lazy as _

from timetable_web.terms.dates import TermCalendar
from timetable_web.terms.forms.base import RecordForm
from timetable_web.terms.models import DaySwap


def require_open(term_calendar: TermCalendar, day: date) -> None:
    """Raise a ValidationError if the date is a holiday or lies outside the term."""
    dates = {"date": day, "first": term_calendar.first, "last": term_calendar.last}
    params = {name: date_format(value) for name, value in dates.items()}
    if holiday := term_calendar.holidays.get(day):
        raise ValidationError(_("%(date)s is a holiday: %(name)s.") % (params | {"name": holiday}))
    if not term_calendar.is_open(day):
        message = _("%(date)s is outside the term, which runs from %(first)s to %(last)s.")
        raise ValidationError(message % params)


class DaySwapForm(RecordForm):
    requires_name = False

    class Meta(RecordForm.Meta):
        model = DaySwap
        fields = ["date", "follows", "name", "code"]
        help_texts = {
            "date": _("Its own lectures do not meet. It may be a free day, such as a Saturday."),
            "follows": _(
                "That day's lectures meet instead, as in the odd or even week of the date. "
                "Staff see it with the next release."
            ),
        }

    def clean_date(self) -> date:
        day = self.cleaned_data["date"]
        if self.term.is_exams:
            raise ValidationError(_("An exam session has no weekly timetable to follow."))
        require_open(self.calendar, day)
        others = self.term.dayswap_set.exclude(pk=self.instance.pk)
        if others.filter(date=day).exists() or not self.claim(day):
            raise ValidationError(_("%s has a day swap already.") % date_format(day))
        return day

    def clean(self) -> None:
        super().clean()
        day, follows = self.cleaned_data.get("date"), self.cleaned_data.get("follows")
        if day is None or follows is None:
            return
        params = {"date": date_format(day), "weekday": WEEKDAYS[follows]}
        if follows not in self.term.weekdays:
            self.add_error("follows", _("The term has no timetable for %(weekday)s.") % params)
        elif follows == day.weekday():
            self.add_error("follows", _("%(date)s is a %(weekday)s anyway.") % params)

    def new_code(self) -> str:
        return self.code_from_text(self.instance.name or self.instance.date.isoformat())
