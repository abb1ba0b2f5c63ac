"""Opens a workbook, which is a ZIP of XML, without trusting anything that it says of itself."""

import re
from io import BytesIO
from typing import Any
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from django.utils.translation import gettext as _
from openpyxl.reader.excel import ExcelReader
from openpyxl.xml.constants import SHARED_STRINGS

from solver.model import InputError
from timetable_web.sheets.readers import limits
from timetable_web.sheets.readers.sheet import Sheet, SheetSample

_DIRECTORY_ENTRY = b"PK\x01\x02"
# A cell with content, from the 201st column on.
_FAR_CELL = re.compile(rb' r="(?:G[S-Z]|[H-Z][A-Z]|[A-Z]{3})\d{1,7}"[^>/]{0,80}><[^/]')
_FILLED_ROW = re.compile(rb"</[vt]>(?<!></[vt]>)")


class _Archive(ZipFile):
    """Counts what is unpacked. A small file can name one large part many times over."""

    unpacked = elements = elements_around_sheets = 0

    def __init__(self, data: bytes) -> None:
        if data.count(_DIRECTORY_ENTRY) > limits.MOST_PARTS:
            raise limits.too_much()
        super().__init__(BytesIO(data))
        if any(one.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for one in self.infolist()):
            raise BadZipFile  # The other methods cannot be told where to stop.
        _check_unpacked(sum(one.file_size for one in self.infolist()))

    def whole(self, name: str) -> bytes:
        with self.open(name) as part:
            # Without a size, a part that understates its own would still be inflated in full.
            return part.read(self.getinfo(name).file_size)

    def counted(self, name: str) -> bytes:
        self.unpacked += self.getinfo(name).file_size
        _check_unpacked(self.unpacked)
        markup = self.whole(name)
        self.elements += markup.count(b"<") - markup.count(b"</")
        if self.elements > limits.MOST_ELEMENTS:
            raise limits.too_much()
        return markup

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        """openpyxl takes this way to the parts that it builds whole trees from."""
        before, markup = self.elements, self.counted(name)
        self.elements_around_sheets += self.elements - before
        if self.elements_around_sheets > limits.MOST_ELEMENTS_AROUND_SHEETS:
            raise limits.too_much()
        return markup


class Package(ExcelReader):
    def __init__(self, data: bytes, *, results: bool) -> None:
        """With `results`, a formula's cell holds its result instead."""
        archive = _Archive(data)
        super().__init__(BytesIO(data), read_only=True, data_only=results, keep_links=False)
        self.archive = archive

    def glimpses(self) -> list[SheetSample]:
        """Of the visible sheets. Raises InputError if the file is past its limits."""
        self.read_manifest()
        self.read_workbook()
        sheets = list(self.parser.find_sheets())
        if len(sheets) > limits.MOST_SHEETS:
            raise InputError(_("A workbook may have at most %d sheets.") % limits.MOST_SHEETS)
        if strings := self.package.find(SHARED_STRINGS):
            self.archive.counted(strings.PartName[1:])
        found = []
        for sheet, link in sheets:
            if link.target in self.valid_files:
                markup = self.archive.counted(link.target)
                if sheet.state == "visible":
                    found.append(SheetSample(Sheet(sheet.name, []), _filled_rows(markup)))
        limits.check_rows(sum(one.rows for one in found))
        return found

    def workbook(self) -> Any:
        self.read()
        return self.wb

    def read_chartsheet(self, sheet: Any, link: Any) -> None:
        """Charts and their pictures are of no use here."""


def _check_unpacked(size: int) -> None:
    if size > limits.LARGEST_UNPACKED:
        message = _("The workbook unpacks to more than %d MB. Import its sheets one at a time.")
        raise InputError(message % (limits.LARGEST_UNPACKED >> 20))


def _filled_rows(markup: bytes) -> int:
    """As far as the usual way of writing them shows. They are counted again as they are read."""
    if _FAR_CELL.search(markup):
        raise limits.too_wide()
    limits.check_rows(0, last=markup.count(b"</row>"))
    return sum(1 for _row in filter(_FILLED_ROW.search, markup.split(b"</row>")))
