from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook, load_workbook

from timetable_web.terms.problems import load_problem


def workbook(adjust=None, **sheets):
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


def parts_of(data):
    with ZipFile(BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(parts, method=ZIP_DEFLATED):
    data = BytesIO()
    with ZipFile(data, "w", method, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def opened(data):
    return load_workbook(BytesIO(data))


def tally(outcome):
    """Such as {"rooms": "1 new, 2 unchanged"}, for an import without faults."""
    assert outcome.faults == []
    return {
        kind: ", ".join(f"{number} {status}" for status, number in counts.items() if number)
        for kind, counts in outcome.counts().items()
    }


def faults(outcome):
    assert not outcome.stored
    return [(fault.row, fault.column, fault.message) for fault in outcome.faults]


def record(term, kind, code):
    return load_problem(term).by_code[kind][code]
