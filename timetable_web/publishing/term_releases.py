"""The releases of each term, and who may read them. One query finds them all."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby, pairwise
from operator import itemgetter
from typing import NamedTuple
from uuid import UUID

from django.contrib.auth.models import AnonymousUser

from timetable_web.accounts.models import User
from timetable_web.publishing.models import Audience, Release, Visibility
from timetable_web.publishing.models.releases import dated_timetable_of
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import DatedTimetable
from timetable_web.timetables.week import KINDS, Subject

Reader = User | AnonymousUser
NEWS_LASTS = timedelta(days=14)


class ReleaseRef(NamedTuple):
    """A release, light enough to be part of a cache's key."""

    key: UUID
    number: int
    note: str
    effective_from: date
    published_at: datetime

    @property
    def edition(self) -> DatedTimetable:
        return dated_timetable_of(self.key)


@dataclass(frozen=True)
class TermReleases:
    """A term's releases, oldest first."""

    term: int
    visibility: str
    releases: tuple[ReleaseRef, ...]

    @property
    def latest(self) -> ReleaseRef:
        return self.releases[-1]

    @property
    def edition(self) -> DatedTimetable:
        return self.latest.edition

    @property
    def is_public(self) -> bool:
        return self.visibility == Visibility.PUBLIC

    def in_force(self, day: date) -> ReleaseRef | None:
        return next((one for one in reversed(self.releases) if one.effective_from <= day), None)

    def label(self, subject: Subject) -> str | None:
        """Its newest name, or None if no release knows it."""
        editions = (release.edition for release in reversed(self.releases))
        return next((one.problem.label(*subject) for one in editions if one.has(subject)), None)

    def news(self, today: date) -> list[tuple[ReleaseRef, ReleaseRef]]:
        """The latest release and any other recent ones, each after the one before it."""
        return [
            (before, after)
            for before, after in pairwise(self.releases)
            if after is self.latest
            or today - max(after.effective_from, after.published_at.date()) <= NEWS_LASTS
        ]


def releases_by_term(**filters: object) -> list[TermReleases]:
    """The published terms that have not been withdrawn, the latest first."""
    releases = Release.objects.filter(**filters).order_by("-term__first_date", "term_id", "number")
    rows = releases.values_list("term_id", "term__audience__visibility", *ReleaseRef._fields)
    return [
        TermReleases(
            term, visibility or Visibility.PRIVATE, tuple(ReleaseRef(*row[2:]) for row in own)
        )
        for (term, visibility), own in groupby(rows, itemgetter(0, 1))
        if visibility != Visibility.WITHDRAWN
    ]


def audience_of(term: Term) -> Audience:
    return Audience.objects.filter(term=term).first() or Audience(term=term)


def readable(reader: Reader, **filters: object) -> list[TermReleases]:
    return [one for one in releases_by_term(**filters) if reader.is_authenticated or one.is_public]


def readable_kinds(reader: Reader) -> list[str]:
    """Single students' timetables are for the timetable office only."""
    office = isinstance(reader, User) and reader.is_planner
    return [kind for kind in KINDS if office or kind != "students"]


def own_subject(reader: Reader) -> Subject | None:
    code = reader.professor_code if isinstance(reader, User) else ""
    return Subject("professors", code) if code else None


def by_relevance(terms: list[TermReleases]) -> list[TermReleases]:
    """Those under way, then those to come, then those that are over; the nearest first."""

    def distance(term: TermReleases) -> tuple[int, timedelta]:
        almanac = term.edition.almanac
        today = almanac.today()
        if today > almanac.last:
            return 2, today - almanac.last
        return int(today < almanac.first), abs(today - almanac.first)

    return sorted(terms, key=distance)
