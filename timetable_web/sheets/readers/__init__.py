"""A file to rows of text, whatever program saved it."""

from collections.abc import Container

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.readers.csv_files import read_delimited
from timetable_web.sheets.readers.limits import check_size
from timetable_web.sheets.readers.sheet import Sheet, Vet
from timetable_web.sheets.readers.xlsx_files import read_workbook

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(name: str, data: bytes, headings: Container[str], vet: Vet) -> list[Sheet]:
    """The sheets that hold anything. Known `headings`, folded, give a CSV's separator away."""
    check_size(len(data))
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            _("This is an old .xls file, or has a password. Save it as .xlsx, without one.")
        )
    if data.startswith(_ZIP):
        sheets = read_workbook(data, vet)
    else:
        sheets = [read_delimited(name, data, headings, vet)]
    if not (filled := [sheet for sheet in sheets if sheet.lines]):
        raise InputError(_("The file is empty."))
    return filled
