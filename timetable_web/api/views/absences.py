"""API views for absences and their proposals."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import CONTRIBUTORS, PLANNERS
from timetable_web.accounts.request_helpers import site_address
from timetable_web.api.serializers.absences import (
    AbsenceProposalSerializer,
    AbsenceSerializer,
    EditedChangeSerializer,
    NewAbsenceSerializer,
    WithdrawAbsenceSerializer,
)
from timetable_web.api.views.base import BaseViewSet
from timetable_web.publishing.absences import permissions, proposals, reporting
from timetable_web.publishing.models import Absence
from timetable_web.publishing.term_releases import releases_of


class AbsenceFilters(filters.FilterSet):
    date = filters.DateFilter(method="filter_date", help_text="Only those that include this date.")
    withdrawn = filters.BooleanFilter("withdrawn_at", "isnull", exclude=True)

    class Meta:
        model = Absence
        fields = ["kind", "code"]

    def filter_date(self, absences: QuerySet, _name: str, day: Any) -> QuerySet:
        return absences.filter(first_date__lte=day, last_date__gte=day)


class AbsenceViewSet(ListModelMixin, RetrieveModelMixin, BaseViewSet):
    roles = CONTRIBUTORS
    queryset = Absence.objects.none()
    serializer_class = AbsenceSerializer
    filterset_class = AbsenceFilters

    def get_queryset(self) -> QuerySet:
        return permissions.visible_absences(self.user, self.term).prefetch_related("date_changes")

    def get_serializer_context(self) -> dict[str, Any]:
        if getattr(self, "swagger_fake_view", False):
            return {}
        reason_of = permissions.reason_reader(self.user, self.term)
        return {"reason_of": reason_of, "term_releases": releases_of(self.term.pk)}

    def _absence(self) -> Absence:
        return get_object_or_404(self.get_queryset(), pk=self.kwargs["pk"])

    @extend_schema(request=NewAbsenceSerializer, responses={201: AbsenceSerializer})
    def create(self, request: Request, term: int) -> Response:
        """Report an absence. Its subject is busy at once, but no meeting moves."""
        current_term = self.term
        details = reporting.AbsenceRequest(**self.validated_body(NewAbsenceSerializer))
        absence = reporting.report_absence(self.user, current_term, details)
        return Response(self.get_serializer(absence).data, 201)

    @extend_schema(request=WithdrawAbsenceSerializer, responses=AbsenceSerializer)
    @action(["post"], detail=True)
    def withdraw(self, request: Request, term: int, pk: int) -> Response:
        """Withdraw an absence. The answer's `date_changes` are those that stay in force."""
        absence, options = self._absence(), self.validated_body(WithdrawAbsenceSerializer)
        reporting.withdraw_absence(self.user, absence, site=site_address(request), **options)
        return Response(self.get_serializer(self._absence()).data)

    @extend_schema(request=None, responses={202: AbsenceProposalSerializer})
    @action(["post"], detail=True, roles=PLANNERS)
    def proposal(self, request: Request, term: int, pk: int) -> Response:
        """Have a worker propose changes, in place of any earlier proposal."""
        proposal = proposals.start_proposal(self.user, self._absence())
        return self.respond(AbsenceProposalSerializer, proposal, 202)

    @extend_schema(responses=AbsenceProposalSerializer)
    @proposal.mapping.get
    def read_proposal(self, request: Request, term: int, pk: int) -> Response:
        """The proposal. Its `changes` are complete once its `status` is `finished`."""
        if not (proposal := proposals.proposal_of(self.user, self._absence())):
            raise NotFound(_("No changes have been proposed for this absence yet."))
        return self.respond(AbsenceProposalSerializer, proposal)

    @extend_schema(request=EditedChangeSerializer, responses=AbsenceProposalSerializer)
    @action(["put"], detail=True, roles=PLANNERS, url_path="proposal/changes/<int:number>")
    def change(self, request: Request, term: int, pk: int, number: int) -> Response:
        """Replace a proposed change. What is not given stays as the meeting has it now."""
        absence, fields = self._absence(), self.validated_body(EditedChangeSerializer)
        proposal = proposals.edit_change(self.user, absence, number, **fields)
        return self.respond(AbsenceProposalSerializer, proposal)

    @extend_schema(responses={204: None})
    @change.mapping.delete
    def leave_out_change(self, request: Request, term: int, pk: int, number: int) -> Response:
        """Take a change out of the proposal, so that its meeting stays as it is."""
        proposals.leave_out_change(self.user, self._absence(), number)
        return Response(status=204)

    @extend_schema(request=None, responses=AbsenceProposalSerializer)
    @action(["post"], detail=True, roles=PLANNERS)
    def accept(self, request: Request, term: int, pk: int) -> Response:
        """Put all of the proposed changes in force. If one is out of date, none is made."""
        absence = self._absence()
        proposals.accept_proposal(self.user, absence, site=site_address(request))
        return self.respond(AbsenceProposalSerializer, proposals.proposal_of(self.user, absence))
