"""The forms that validate every write, whether from a page, the API or a spreadsheet."""

from timetable_web.terms.forms.base import RecordForm
from timetable_web.terms.forms.terms import TermForm

__all__ = ["RecordForm", "TermForm"]
