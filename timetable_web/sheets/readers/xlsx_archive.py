"""Opens a workbook's ZIP archive within the limits, without trusting the sizes it declares."""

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
_CELL_PAST_MAX_COLUMNS = re.compile(rb' r="(?:G[S-Z]|[H-Z][A-Z]|[A-Z]{3})\d{1,7}"[^>/]{0,80}><[^/]')
_FILLED_ROW = re.compile(rb"</[vt]>(?<!></[vt]>)")


class _LimitedArchive(ZipFile):
    """A ZIP file that counts what it unpacks, since a workbook can use one part many times."""

    unpacked_bytes = elements = metadata_elements = 0

    def __init__(self, data: bytes) -> None:
        if data.count(_DIRECTORY_ENTRY) > limits.MAX_PARTS:
            raise limits.too_large_error()
        super().__init__(BytesIO(data))
        if any(
            part_info.compress_type not in (ZIP_STORED, ZIP_DEFLATED)
            for part_info in self.infolist()
        ):
            raise BadZipFile  # The output of other compression methods cannot be capped.
        _check_unpacked(sum(part_info.file_size for part_info in self.infolist()))

    def read_part(self, name: str) -> bytes:
        with self.open(name) as part:
            # Without a size, a part that understates its own would still be inflated in full.
            return part.read(self.getinfo(name).file_size)

    def read_counted(self, name: str) -> bytes:
        """Read a part, and count its bytes and XML elements against the limits."""
        self.unpacked_bytes += self.getinfo(name).file_size
        _check_unpacked(self.unpacked_bytes)
        markup = self.read_part(name)
        self.elements += markup.count(b"<") - markup.count(b"</")
        if self.elements > limits.MAX_XML_ELEMENTS:
            raise limits.too_large_error()
        return markup

    def read(self, name: Any, pwd: bytes | None = None) -> bytes:
        """Read a metadata part. openpyxl calls this for the parts that it holds as whole trees."""
        before, markup = self.elements, self.read_counted(name)
        self.metadata_elements += self.elements - before
        if self.metadata_elements > limits.MAX_METADATA_ELEMENTS:
            raise limits.too_large_error()
        return markup


class LimitedExcelReader(ExcelReader):
    """openpyxl's workbook reader, reading through an archive that enforces the limits."""

    def __init__(self, data: bytes, *, data_only: bool) -> None:
        """With `data_only`, a formula's cell holds its result instead of the formula."""
        archive = _LimitedArchive(data)
        super().__init__(BytesIO(data), read_only=True, data_only=data_only, keep_links=False)
        self.archive = archive

    def sample_sheets(self) -> list[SheetSample]:
        """Return a sample of each visible sheet. Raise InputError if the file exceeds a limit."""
        self.read_manifest()
        self.read_workbook()
        sheets = list(self.parser.find_sheets())
        if len(sheets) > limits.MAX_SHEETS:
            raise InputError(_("A workbook may have at most %d sheets.") % limits.MAX_SHEETS)
        if strings := self.package.find(SHARED_STRINGS):
            self.archive.read_counted(strings.PartName[1:])
        samples = []
        for sheet, link in sheets:
            if link.target in self.valid_files:
                markup = self.archive.read_counted(link.target)
                if sheet.state == "visible":
                    samples.append(
                        SheetSample(Sheet(sheet.name, []), _estimate_filled_rows(markup))
                    )
        limits.check_rows(sum(sample.row_count for sample in samples))
        return samples

    def workbook(self) -> Any:
        self.read()
        return self.wb

    def read_chartsheet(self, sheet: Any, link: Any) -> None:
        """Skip chart sheets, because an import needs neither charts nor their images."""


def _check_unpacked(size: int) -> None:
    if size > limits.MAX_UNPACKED_BYTES:
        message = _("The workbook unpacks to more than %d MB. Import its sheets one at a time.")
        raise InputError(message % (limits.MAX_UNPACKED_BYTES >> 20))


def _estimate_filled_rows(markup: bytes) -> int:
    """Estimate the number of non-empty rows from the usual markup.

    The rows are counted again as they are read, so unusual markup cannot evade the limits.
    """
    if _CELL_PAST_MAX_COLUMNS.search(markup):
        raise limits.too_many_columns_error()
    limits.check_rows(0, last_row=markup.count(b"</row>"))
    return sum(1 for _row in filter(_FILLED_ROW.search, markup.split(b"</row>")))
