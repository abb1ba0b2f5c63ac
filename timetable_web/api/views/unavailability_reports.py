"""API views for reports of unavailability."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import CONTRIBUTORS, PLANNERS
from timetable_web.accounts.request_helpers import site_address
from timetable_web.api.serializers.unavailability_reports import (
    DeclineReportSerializer,
    NewReportSerializer,
    ReportSerializer,
)
from timetable_web.api.views.base import BaseViewSet, errors_on_field
from timetable_web.publishing.models import ChangeReport
from timetable_web.publishing.rescheduling import report_states, unavailability_reports
from timetable_web.timetables.week import Subject

State = ChangeReport.State


class ReportFilters(filters.FilterSet):
    state = filters.MultipleChoiceFilter(
        choices=State.choices,
        distinct=False,
        help_text="May be repeated. Without it, only waiting and settled reports are listed.",
    )
    settled_by__isnull = filters.BooleanFilter(
        method="filter_waiting", help_text="True for waiting reports, false for settled ones."
    )

    class Meta:
        model = ChangeReport
        fields = ["kind", "code"]

    def filter_waiting(self, reports: QuerySet, _name: str, is_waiting: bool) -> QuerySet:
        return reports.filter(state=State.WAITING if is_waiting else State.SETTLED)

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        # A program that does not know of states takes any report without `settled_by` as waiting.
        if not self.form.cleaned_data["state"]:
            queryset = queryset.filter(state__in=[State.WAITING, State.SETTLED])
        return super().filter_queryset(queryset)


class ReportViewSet(ListModelMixin, BaseViewSet):
    roles = CONTRIBUTORS
    queryset = ChangeReport.objects.none()
    serializer_class = ReportSerializer
    filterset_class = ReportFilters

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

    @extend_schema(request=None, responses=ReportSerializer)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, term: int, pk: int) -> Response:
        """Withdraw a waiting report of your own, and restore the availability that it overwrote."""
        report = get_object_or_404(self.get_queryset(), pk=pk)
        report_states.withdraw_report(self.user, report)
        return self.respond(ReportSerializer, report)

    @extend_schema(request=DeclineReportSerializer, responses=ReportSerializer)
    @action(["post"], detail=True, roles=PLANNERS)
    def decline(self, request: Request, term: int, pk: int) -> Response:
        """Decline a waiting report, and restore the availability that it overwrote."""
        report = get_object_or_404(self.get_queryset(), pk=pk)
        reply = self.validated_body(DeclineReportSerializer)["reply"]
        report_states.decline_report(self.user, report, reply, site_address(request))
        return self.respond(ReportSerializer, report)
