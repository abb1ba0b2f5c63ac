"""Reads a CSV or XLSX file into rows of text."""

from collections.abc import Container

from django.utils.translation import gettext as _

from solver.model import InputError
from timetable_web.sheets.readers.csv_files import read_csv
from timetable_web.sheets.readers.limits import check_size
from timetable_web.sheets.readers.sheet import SampleCheck, Sheet
from timetable_web.sheets.readers.xlsx_files import read_workbook

_ZIP_SIGNATURE, _OLE_SIGNATURE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_sheets(
    name: str, data: bytes, headings: Container[str], check_samples: SampleCheck
) -> list[Sheet]:
    """Return the file's sheets that are not empty.

    `headings` holds the known headings, normalised, which help to detect a CSV file's separator.
    `check_samples` can refuse the file before it is read in full.
    """
    check_size(len(data))
    if data.startswith(_OLE_SIGNATURE):
        raise InputError(
            _("This is an old .xls file, or has a password. Save it as .xlsx, without one.")
        )
    if data.startswith(_ZIP_SIGNATURE):
        sheets = read_workbook(data, check_samples)
    else:
        sheets = [read_csv(name, data, headings, check_samples)]
    if not (filled := [sheet for sheet in sheets if sheet.lines]):
        raise InputError(_("The file is empty."))
    return filled
