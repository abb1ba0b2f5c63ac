"""API views that offer a meeting free times, rooms and professors."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from solver.model import InputError
from timetable_web.accounts.access import PLANNERS
from timetable_web.api.serializers.meeting_suggestions import (
    MeetingSuggestionQuerySerializer,
    ProfessorOfferSerializer,
    RoomOfferSerializer,
    TimeOfferSerializer,
)
from timetable_web.api.views.base import BaseViewSet, SerializerClass
from timetable_web.publishing.date_changes import suggestions
from timetable_web.publishing.date_changes.change_requests import find_meeting
from timetable_web.publishing.date_changes.validation import require_open, require_times
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.occurrences import release_for
from timetable_web.publishing.term_releases import TermReleases, releases_of

Suggest = Callable[[TermReleases, Occurrence, int], Sequence[Any]]
QUERY = [MeetingSuggestionQuerySerializer]


class MeetingSuggestionViewSet(BaseViewSet):
    roles = PLANNERS
    filter_backends = ()

    @extend_schema(parameters=QUERY, responses=TimeOfferSerializer(many=True))
    @action(detail=False)
    def times(self, request: Request, term: int) -> Response:
        """Future periods at which a meeting's people and a room are free, best first."""
        return self._offer(suggestions.suggest_times, TimeOfferSerializer)

    @extend_schema(parameters=QUERY, responses=RoomOfferSerializer(many=True))
    @action(detail=False)
    def rooms(self, request: Request, term: int) -> Response:
        """Other rooms that suit a meeting and are free, best first."""
        return self._offer(suggestions.suggest_rooms, RoomOfferSerializer)

    @extend_schema(parameters=QUERY, responses=ProfessorOfferSerializer(many=True))
    @action(detail=False)
    def professors(self, request: Request, term: int) -> Response:
        """Professors who are free to take a meeting, best first."""
        return self._offer(suggestions.suggest_professors, ProfessorOfferSerializer)

    def _offer(self, suggest: Suggest, serializer_class: SerializerClass) -> Response:
        term_releases = releases_of(self.term.pk)
        query = self.validated_query(MeetingSuggestionQuerySerializer)
        if term_releases is None:
            raise InputError(_("This term has no published timetable yet."))
        offers = suggest(term_releases, _meeting_asked_about(term_releases, query), query["limit"])
        return self.respond_with_page(serializer_class, offers)


def _meeting_asked_about(term_releases: TermReleases, query: dict[str, Any]) -> Occurrence:
    if query["add"]:
        meeting = suggestions.planned_extra(term_releases, query["lecture"], query["date"])
    else:
        meeting = find_meeting(term_releases, query["lecture"], query["date"], query.get("extra"))
    day, start = query.get("new_date", meeting.day), query.get("start", meeting.start_minute)
    end = query.get("end", start + meeting.end_minute - meeting.start_minute)
    if day != meeting.day:
        require_open(term_releases, day)
    require_times(start, end)
    release = release_for(term_releases.releases, day)
    return replace(meeting, day=day, start_minute=start, end_minute=end, release=release)
