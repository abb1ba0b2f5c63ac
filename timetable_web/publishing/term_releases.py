"""Loads the releases of every published term in one query, and says who may read them."""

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
from timetable_web.timetables.week import SUBJECT_KINDS, Subject

Reader = User | AnonymousUser
RECENT_CHANGE_DURATION = timedelta(days=14)


class ReleaseRef(NamedTuple):
    """A small, hashable reference to a release, for use in cache keys."""

    key: UUID
    number: int
    note: str
    effective_from: date
    published_at: datetime

    @property
    def dated_timetable(self) -> DatedTimetable:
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
    def dated_timetable(self) -> DatedTimetable:
        return self.latest.dated_timetable

    @property
    def is_public(self) -> bool:
        return self.visibility == Visibility.PUBLIC

    def label(self, subject: Subject) -> str | None:
        """Return the subject's name in the newest release that has it, or None."""
        timetables = (release.dated_timetable for release in reversed(self.releases))
        return next(
            (
                timetable.problem.label(*subject)
                for timetable in timetables
                if timetable.has_subject(subject)
            ),
            None,
        )

    def recent_pairs(self, today: date) -> list[tuple[ReleaseRef, ReleaseRef]]:
        """Pair the latest release, and any other recent release, with its predecessor."""
        return [
            (before, after)
            for before, after in pairwise(self.releases)
            if after is self.latest
            or today - max(after.effective_from, after.published_at.date())
            <= RECENT_CHANGE_DURATION
        ]


def releases_by_term(**filters: object) -> list[TermReleases]:
    """List the published terms that have not been withdrawn, the latest first."""
    releases = Release.objects.filter(**filters).order_by("-term__first_date", "term_id", "number")
    rows = releases.values_list("term_id", "term__audience__visibility", *ReleaseRef._fields)
    return [
        TermReleases(
            term_id,
            visibility or Visibility.PRIVATE,
            tuple(ReleaseRef(*row[2:]) for row in term_rows),
        )
        for (term_id, visibility), term_rows in groupby(rows, itemgetter(0, 1))
        if visibility != Visibility.WITHDRAWN
    ]


def audience_of(term: Term) -> Audience:
    return Audience.objects.filter(term=term).first() or Audience(term=term)


def readable_terms(reader: Reader, **filters: object) -> list[TermReleases]:
    return [
        term for term in releases_by_term(**filters) if reader.is_authenticated or term.is_public
    ]


def readable_kinds(reader: Reader) -> list[str]:
    """List the kinds of subject that the reader may see. Students are for the office only."""
    is_planner = isinstance(reader, User) and reader.is_planner
    return [kind for kind in SUBJECT_KINDS if is_planner or kind != "students"]


def own_subject(reader: Reader) -> Subject | None:
    """Return the professor whom the reader's account is linked to, if any."""
    code = reader.professor_code if isinstance(reader, User) else ""
    return Subject("professors", code) if code else None


def sort_by_relevance(terms: list[TermReleases]) -> list[TermReleases]:
    """Put current terms first, then future terms, then past terms, each nearest first."""

    def distance(term_releases: TermReleases) -> tuple[int, timedelta]:
        term_calendar = term_releases.dated_timetable.calendar
        today = term_calendar.today()
        if today > term_calendar.last:
            return 2, today - term_calendar.last
        return int(today < term_calendar.first), abs(today - term_calendar.first)

    return sorted(terms, key=distance)
