"""API views for reports of unavailability."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import CONTRIBUTORS
from timetable_web.api.serializers.unavailability_reports import (
    NewReportSerializer,
    ReportSerializer,
)
from timetable_web.api.views.base import BaseViewSet, errors_on_field
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.rescheduling import unavailability_reports
from timetable_web.timetables.week import Subject


class ReportViewSet(ListModelMixin, BaseViewSet):
    roles = CONTRIBUTORS
    queryset = ChangeReport.objects.none()
    serializer_class = ReportSerializer
    filterset_fields = {"kind": ["exact"], "code": ["exact"], "settled_by": ["isnull"]}

    def get_queryset(self) -> QuerySet:
        return unavailability_reports.visible_reports(self.user, self.term)

    @extend_schema(request=NewReportSerializer, responses={201: ReportSerializer})
    def create(self, request: Request, term: int) -> Response:
        """Report a new unavailability. The periods are blocked on top of any that are already."""
        current_term = self.term
        data = self.validated_body(NewReportSerializer)
        subject = Subject(data["kind"], data["code"])
        slots = [(slot["day"], slot["period"]) for slot in data["slots"]]
        with errors_on_field("slots"):
            report = unavailability_reports.report_unavailability(
                self.user, current_term, subject, slots, data.get("note", "")
            )
        return self.respond(ReportSerializer, report, 201)
