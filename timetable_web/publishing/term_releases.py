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
from timetable_web.publishing.models.releases import edition_of
from timetable_web.terms.models import Term
from timetable_web.timetables.dated_timetable import Edition
from timetable_web.timetables.week import KINDS, Subject

Reader = User | AnonymousUser
NEWS_LASTS = timedelta(days=14)


class Published(NamedTuple):
    """A release, light enough to be part of a cache's key."""

    key: UUID
    number: int
    note: str
    effective_from: date
    published_at: datetime

    @property
    def edition(self) -> Edition:
        return edition_of(self.key)


@dataclass(frozen=True)
class History:
    """A term's releases, oldest first."""

    term: int
    visibility: str
    releases: tuple[Published, ...]

    @property
    def latest(self) -> Published:
        return self.releases[-1]

    @property
    def edition(self) -> Edition:
        return self.latest.edition

    @property
    def is_public(self) -> bool:
        return self.visibility == Visibility.PUBLIC

    def in_force(self, day: date) -> Published | None:
        return next((one for one in reversed(self.releases) if one.effective_from <= day), None)

    def label(self, subject: Subject) -> str | None:
        """Its newest name, or None if no release knows it."""
        editions = (release.edition for release in reversed(self.releases))
        return next((one.problem.label(*subject) for one in editions if one.has(subject)), None)

    def news(self, today: date) -> list[tuple[Published, Published]]:
        """The latest release and any other recent ones, each after the one before it."""
        return [
            (before, after)
            for before, after in pairwise(self.releases)
            if after is self.latest
            or today - max(after.effective_from, after.published_at.date()) <= NEWS_LASTS
        ]


def histories(**filters: object) -> list[History]:
    """The published terms that have not been withdrawn, the latest first."""
    releases = Release.objects.filter(**filters).order_by("-term__first_date", "term_id", "number")
    rows = releases.values_list("term_id", "term__audience__visibility", *Published._fields)
    return [
        History(term, visibility or Visibility.PRIVATE, tuple(Published(*row[2:]) for row in own))
        for (term, visibility), own in groupby(rows, itemgetter(0, 1))
        if visibility != Visibility.WITHDRAWN
    ]


def audience_of(term: Term) -> Audience:
    return Audience.objects.filter(term=term).first() or Audience(term=term)


def readable(reader: Reader, **filters: object) -> list[History]:
    return [one for one in histories(**filters) if reader.is_authenticated or one.is_public]


def readable_kinds(reader: Reader) -> list[str]:
    """Single students' timetables are for the timetable office only."""
    office = isinstance(reader, User) and reader.is_planner
    return [kind for kind in KINDS if office or kind != "students"]


def own_subject(reader: Reader) -> Subject | None:
    code = reader.professor_code if isinstance(reader, User) else ""
    return Subject("professors", code) if code else None


def by_relevance(terms: list[History]) -> list[History]:
    """Those under way, then those to come, then those that are over; the nearest first."""

    def distance(term: History) -> tuple[int, timedelta]:
        almanac = term.edition.almanac
        today = almanac.today()
        if today > almanac.last:
            return 2, today - almanac.last
        return int(today < almanac.first), abs(today - almanac.first)

    return sorted(terms, key=distance)
