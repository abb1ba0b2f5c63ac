from collections.abc import Callable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from solver.model import Placement, Weeks
from timetable_web.accounts.access import PLANNERS
from timetable_web.api.serializers.planning import (
    DraftSerializer,
    MovingSerializer,
    PinningSerializer,
    PlacementSerializer,
    ReviewSerializer,
    StepSerializer,
)
from timetable_web.api.views.base import Endpoint, errors_on_field
from timetable_web.api.views.runs import SOLUTION, placements, solution_of
from timetable_web.planning.drafts import editing
from timetable_web.planning.drafts.creation import copy_draft
from timetable_web.planning.drafts.review import review
from timetable_web.planning.models import Draft
from timetable_web.planning.permissions import can_manage, require_own_lectures


class TermDrafts(ListModelMixin, Endpoint):
    roles = PLANNERS
    queryset = Draft.objects.none()
    serializer_class = DraftSerializer
    filterset_fields = ["name"]

    def get_queryset(self) -> QuerySet:
        return self.term.drafts.defer("placements")


class Drafts(RetrieveModelMixin, Endpoint):
    """A timetable that is being worked on. It is judged by the term's data as that is today."""

    roles = PLANNERS
    queryset = Draft.objects.select_related("term")
    serializer_class = DraftSerializer
    filter_backends = ()

    def partial_update(self, request: Request, pk: int) -> Response:
        self._managed()
        Draft.objects.filter(pk=pk).update(**self.body(DraftSerializer))
        return self.retrieve(request)

    def destroy(self, request: Request, pk: int) -> Response:
        self._managed().delete()
        return Response(status=204)

    @extend_schema(request=None, responses={201: DraftSerializer})
    @action(["post"], detail=True)
    def copy(self, request: Request, pk: int) -> Response:
        return self.answer(DraftSerializer, copy_draft(self.get_object(), self.user), 201)

    @extend_schema(responses=ReviewSerializer)
    @action(detail=True)
    def review(self, request: Request, pk: int) -> Response:
        """What is unplaced, and every violation as a sentence."""
        return self.answer(ReviewSerializer, review(self.get_object()))

    @extend_schema(responses=PlacementSerializer(many=True))
    @action(detail=True)
    def placements(self, request: Request, pk: int) -> Response:
        found = review(self.get_object())
        return self.page_of(PlacementSerializer, placements(found.problem, found.timetable))

    @extend_schema(responses=SOLUTION)
    @action(detail=True)
    def solution(self, request: Request, pk: int) -> HttpResponse:
        """The solution file, in the format that the term came from."""
        draft = self.get_object()
        found = review(draft)
        return solution_of(draft.term, found.problem, found.timetable, f"draft-{pk}")

    @extend_schema(request=MovingSerializer)
    @action(["post"], detail=True)
    def move(self, request: Request, pk: int) -> Response:
        """Move lectures, as one step that can be undone."""
        draft, data = self.get_object(), self.body(MovingSerializer)
        moves = {one["lecture"]: _placement(one["place"]) for one in data["placements"]}
        require_own_lectures(self.user, review(draft).problem, moves)
        with errors_on_field("placements"):
            editing.move_lectures(
                draft, moves, version=data.get("version", draft.version), user=self.user
            )
        return self.retrieve(request)

    @extend_schema(request=PinningSerializer)
    @action(["post"], detail=True)
    def pin(self, request: Request, pk: int) -> Response:
        draft = self.get_object()
        data = {"version": draft.version} | self.body(PinningSerializer)
        require_own_lectures(self.user, review(draft).problem, [data["lecture"]])
        with errors_on_field("lecture"):
            editing.set_pinned(draft, user=self.user, **data)
        return self.retrieve(request)

    @extend_schema(request=StepSerializer)
    @action(["post"], detail=True)
    def undo(self, request: Request, pk: int) -> Response:
        return self._step(editing.next_undo, editing.undo)

    @extend_schema(request=StepSerializer)
    @action(["post"], detail=True)
    def redo(self, request: Request, pk: int) -> Response:
        return self._step(editing.next_redo, editing.redo)

    def _step(self, peek: Callable[[Draft], Any], take: Callable[..., Any]) -> Response:
        draft = self.get_object()
        if edit := peek(draft):
            require_own_lectures(self.user, review(draft).problem, edit.lectures)
        take(draft, version=self.body(StepSerializer).get("version", draft.version))
        return self.retrieve(self.request)

    def _managed(self) -> Draft:
        draft = self.get_object()
        if not can_manage(self.user, draft):
            raise PermissionDenied
        return draft


def _placement(place: dict[str, Any] | None) -> Placement | None:
    if place is None:
        return None
    parity = place["parity"] and Weeks(place["parity"])
    return Placement(place["day"], place["period"], tuple(place["rooms"]), parity)
