from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import CONTRIBUTORS
from timetable_web.api.serializers.sheets import (
    ExportSerializer,
    FaultSerializer,
    OutcomeSerializer,
    SheetSerializer,
)
from timetable_web.api.views.base import Endpoint, download, errors_on_field
from timetable_web.sheets.exporter import export_sheets
from timetable_web.sheets.importer import import_sheets
from timetable_web.sheets.readers.limits import LARGEST_FILE
from timetable_web.sheets.writers import CONTENT_TYPES

SPREADSHEET = {(200, one.partition(";")[0]): OpenApiTypes.BINARY for one in CONTENT_TYPES.values()}


class Sheets(Endpoint):
    roles = CONTRIBUTORS
    parser_classes = [MultiPartParser]
    pagination_class = None
    filter_backends = ()

    @extend_schema(parameters=[ExportSerializer], responses=SPREADSHEET)
    def list(self, request: Request, term: int) -> HttpResponse:
        """Export one kind of record, or the whole term as a workbook."""
        found, asked = self.term, self.query(ExportSerializer)
        kind, extension = asked.get("kind"), asked["format"]
        with errors_on_field("kind"):
            content = export_sheets(found, self.user, kind, extension)
        return download(content, CONTENT_TYPES[extension], f"{kind or 'term'}.{extension}")

    @extend_schema(request=SheetSerializer, responses={200: OutcomeSerializer})
    def create(self, request: Request, term: int) -> Response:
        """Import a CSV file or a workbook, all or nothing.

        A 400 lists every fault under `errors`, each with its sheet, row, column and message.
        """
        found, data = self.term, self.body(SheetSerializer)
        file = data.pop("file")
        content = file.read(LARGEST_FILE + 1)  # Enough to tell that it is too large.
        outcome = import_sheets(found, self.user, file.name, content, **data)
        if outcome.faults:
            return Response({"errors": FaultSerializer(outcome.faults, many=True).data}, 400)
        return self.answer(OutcomeSerializer, outcome)
