"""Builds workbooks, and summarises the results of imports."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook, load_workbook

from timetable_web.terms.problems import load_problem


def make_workbook(adjust=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    if adjust:
        adjust(book.worksheets[0])
    data = BytesIO()
    book.save(data)
    return data.getvalue()


def unzip_parts(data):
    with ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zip_parts(parts, method=ZIP_DEFLATED):
    data = BytesIO()
    with ZipFile(data, "w", method, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def open_workbook(data):
    return load_workbook(BytesIO(data))


def count_summary(result):
    """Assert that an import had no errors, and return counts such as {"rooms": "1 new"}."""
    assert result.errors == []
    return {
        kind: ", ".join(f"{number} {status}" for status, number in counts.items() if number)
        for kind, counts in result.counts().items()
    }


def errors_of(result):
    """Assert that an import stored nothing, and return each error's row, column and message."""
    assert not result.stored
    return [(error.row, error.column, error.message) for error in result.errors]


def stored_record(term, kind, code):
    return load_problem(term).by_code[kind][code]
