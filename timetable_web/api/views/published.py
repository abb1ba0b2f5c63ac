"""What staff read. Without a token, only public terms show."""

from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.mixins import DestroyModelMixin, ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from timetable_web.accounts.access import PUBLIC, SIGNED_IN
from timetable_web.api.serializers import published as shapes
from timetable_web.api.serializers.sheets import FormatSerializer
from timetable_web.api.views.base import Endpoint, download
from timetable_web.api.views.sheets import SPREADSHEET
from timetable_web.publishing import lookup, subscriptions
from timetable_web.publishing.calendars.series import series_of
from timetable_web.publishing.exports import file_name, write_timetable
from timetable_web.publishing.models import Subscription
from timetable_web.publishing.term_releases import TermReleases, readable, readable_kinds
from timetable_web.sheets.writers import CONTENT_TYPES
from timetable_web.timetables.week import Subject


class Published(Endpoint):
    roles = PUBLIC
    serializer_class = shapes.PublishedTermSerializer
    filter_backends = ()
    lookup_url_kwarg = "term"

    def list(self, request: Request) -> Response:
        """The terms that have been published. Without a token, only the public ones."""
        return self.page_of(shapes.PublishedTermSerializer, readable(self.user))

    def retrieve(self, request: Request, term: int) -> Response:
        return self.answer(shapes.PublishedTermSerializer, self._history())

    @extend_schema(
        parameters=[shapes.SearchSerializer], responses=shapes.SubjectSerializer(many=True)
    )
    @action(detail=True)
    def subjects(self, request: Request, term: int) -> Response:
        """Professors, groups, rooms and courses; for the timetable office, students too."""
        edition, asked = self._history().edition, self.query(shapes.SearchSerializer)
        kinds = [one for one in readable_kinds(self.user) if asked.get("kind", one) == one]
        found = lookup.search(edition, kinds, asked.get("search", ""))
        return self.page_of(shapes.SubjectSerializer, found)

    @extend_schema(
        parameters=[shapes.WhoseSerializer], responses=shapes.PublishedLectureSerializer(many=True)
    )
    @action(detail=True)
    def lectures(self, request: Request, term: int) -> Response:
        """The general pattern of the latest release, whole or for one subject."""
        history, asked = self._history(), self.query(shapes.WhoseSerializer)
        entries = history.edition.entries
        own = set(history.edition.lectures(self._subject(history, asked))) if asked else entries
        return self.page_of(
            shapes.PublishedLectureSerializer, [entries[c] for c in entries if c in own]
        )

    @extend_schema(
        parameters=[shapes.SpanSerializer], responses=shapes.MeetingSerializer(many=True)
    )
    @action(detail=True)
    def meetings(self, request: Request, term: int) -> Response:
        """A subject's lectures date by date, each as the release in force on that date says."""
        history, asked = self._history(), self.query(shapes.SpanSerializer)
        first, last = asked.get("first_date", date.min), asked.get("last_date", date.max)
        meetings = [
            {"lecture": code, **vars(one)}
            for code, series in series_of(history.releases, self._subject(history, asked)).items()
            for one in series.occurrences
            if first <= one.start.date() <= last
        ]
        return self.page_of(
            shapes.MeetingSerializer, sorted(meetings, key=lambda one: one["start"])
        )

    @extend_schema(
        parameters=[shapes.RoomSearchSerializer], responses=shapes.FreeRoomSerializer(many=True)
    )
    @action(detail=True, url_path="free-rooms")
    def free_rooms(self, request: Request, term: int) -> Response:
        rooms = lookup.free_rooms(self._history(), **self.query(shapes.RoomSearchSerializer))
        return self.page_of(shapes.FreeRoomSerializer, rooms)

    @extend_schema(
        parameters=[FormatSerializer],
        responses=SPREADSHEET,
    )
    @action(detail=True)
    def spreadsheet(self, request: Request, term: int) -> HttpResponse:
        """The whole timetable."""
        history, extension = self._history(), self.query(FormatSerializer)["format"]
        content = write_timetable(history.edition, extension)
        return download(content, CONTENT_TYPES[extension], file_name(history, extension))

    def _history(self) -> TermReleases:
        if not (found := readable(self.user, term_id__exact=self.kwargs["term"])):
            raise Http404
        return found[0]

    def _subject(self, history: TermReleases, asked: dict[str, Any]) -> Subject:
        subject = Subject(asked["kind"], asked["code"])
        if subject.kind not in readable_kinds(self.user):
            raise PermissionDenied
        if history.label(subject) is None:
            raise ValidationError({"code": [_("No release of this term has this code.")]})
        return subject


class Subscriptions(ListModelMixin, DestroyModelMixin, Endpoint):
    """Secret calendar addresses. An administrator sees everybody's. Deleting one revokes it."""

    roles = SIGNED_IN
    queryset = Subscription.objects.none()
    serializer_class = shapes.SubscriptionSerializer
    filterset_fields = ["kind", "code"]

    def get_queryset(self) -> Any:
        return subscriptions.revocable(self.user)

    @extend_schema(request=shapes.SubjectSerializer, responses={201: shapes.SubscriptionSerializer})
    def create(self, request: Request) -> Response:
        made = subscriptions.subscribe(self.user, Subject(**self.body(shapes.SubjectSerializer)))
        return self.answer(shapes.SubscriptionSerializer, made, 201)
