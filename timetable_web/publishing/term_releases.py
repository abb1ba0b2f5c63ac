"""Loads the releases of every published term in one query, and says who may read them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, datetime, timedelta
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple
from uuid import UUID, uuid4

from django.contrib.auth.models import AnonymousUser

from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.entries import DatedEntries, entries_at
from timetable_web.publishing.models import Audience, Booking, DateChange, Release, Visibility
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
    continues: bool

    @property
    def dated_timetable(self) -> DatedTimetable:
        return dated_timetable_of(self.key)


@dataclass(frozen=True)
class TermReleases:
    """A term's releases, oldest first, with its date changes and bookings.

    `stamp` changes with each of those, so two TermReleases that are equal show the same.
    """

    term: int
    visibility: str
    releases: tuple[ReleaseRef, ...]
    stamp: UUID | None = None
    _entries: DatedEntries | None = field(default=None, compare=False, repr=False)

    @property
    def entries(self) -> DatedEntries:
        return self._entries or entries_at(self.term, self.stamp)

    def with_entries(self, rows: Iterable[DateChange | Booking]) -> "TermReleases":
        """Return the term as it would be with these rows added or updated. Nothing is stored."""
        return replace(self, stamp=uuid4(), _entries=self.entries.updated(rows))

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
        """Return the subject's name in the newest release that has it, or else in an entry."""
        for release in reversed(self.releases):
            if release.dated_timetable.has_subject(subject):
                return release.dated_timetable.problem.label(*subject)
        return self.entries.names.get(subject)

    def recent_releases(self, today: date) -> list[ReleaseRef]:
        """List the last release that the office published, and other recent ones but the first."""
        published = [release for release in self.releases[1:] if not release.continues]
        return [
            release
            for release in published
            if release is published[-1]
            or today - max(release.effective_from, release.published_at.date())
            <= RECENT_CHANGE_DURATION
        ]


def releases_by_term(**filters: object) -> list[TermReleases]:
    """List the published terms that have not been withdrawn, the latest first."""
    return [term for term in _load(**filters) if term.visibility != Visibility.WITHDRAWN]


def releases_of(term_id: int) -> TermReleases | None:
    """Return a term's releases for the office, whoever may read them, or None if it has none."""
    return next(iter(_load(term_id=term_id)), None)


def _load(**filters: object) -> list[TermReleases]:
    releases = Release.objects.filter(**filters).order_by("-term__first_date", "term_id", "number")
    rows = releases.values_list(
        "term_id", "term__audience__visibility", "term__date_stamp__key", *ReleaseRef._fields
    )
    return [
        TermReleases(
            term_id,
            visibility or Visibility.PRIVATE,
            tuple(ReleaseRef(*row[3:]) for row in term_rows),
            stamp,
        )
        for (term_id, visibility, stamp), term_rows in groupby(rows, itemgetter(0, 1, 2))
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
