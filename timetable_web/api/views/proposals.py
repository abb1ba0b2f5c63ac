"""API views for rescheduling: the lectures that no longer fit, and proposals."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import ADMINISTRATORS, PLANNERS
from timetable_web.api.serializers.proposals import (
    HitSerializer,
    NewProposalSerializer,
    ProposalSerializer,
)
from timetable_web.api.views.base import BaseViewSet
from timetable_web.planning.runs.recovery import recover_runs
from timetable_web.publishing.models import Proposal
from timetable_web.publishing.rescheduling import hits, proposals


class HitViewSet(BaseViewSet):
    roles = PLANNERS
    serializer_class = HitSerializer
    filter_backends = ()

    def list(self, request: Request, term: int) -> Response:
        """The lectures that today's data does not let stay as they are published."""
        release = self.term.releases.last()
        return self.respond_with_page(HitSerializer, hits.find_hits(release) if release else [])


class ProposalViewSet(BaseViewSet):
    """Re-solves of the latest release. To accept one, publish its run."""

    roles = ADMINISTRATORS
    queryset = Proposal.objects.none()
    serializer_class = ProposalSerializer
    filter_backends = ()

    def get_queryset(self) -> QuerySet:
        return Proposal.objects.filter(release__term=self.term)

    @extend_schema(request=NewProposalSerializer, responses={202: ProposalSerializer})
    def create(self, request: Request, term: int) -> Response:
        proposal = proposals.propose(
            self.term, self.user, **self.validated_body(NewProposalSerializer)
        )
        return self._respond_with_proposal(proposal, 202)

    def retrieve(self, request: Request, term: int, pk: int) -> Response:
        recover_runs()
        return self._respond_with_proposal(self.get_object(), 200)

    def _respond_with_proposal(self, proposal: Proposal, status: int) -> Response:
        values = {
            "id": proposal.pk,
            "release": proposal.release.number,
            "outdated": proposals.is_outdated(proposal),
            "fewest_retimed": None,
        } | proposals.options_of(proposal)
        return self.respond(ProposalSerializer, values, status)
