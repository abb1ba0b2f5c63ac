"""The forms that pages, the API and spreadsheets all write through."""

from timetable_web.terms.forms.base import RecordForm
from timetable_web.terms.forms.terms import TermForm

__all__ = ["RecordForm", "TermForm"]
