"""The links from a dated week to the office's pages, for readers who may change it."""

from dataclasses import dataclass
from datetime import date
from urllib.parse import urlencode

from django.urls import reverse

from timetable_web.accounts.models import User
from timetable_web.publishing.date_changes.listing import meeting_url
from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.term_releases import Reader, TermReleases
from timetable_web.terms.models import Course, Term
from timetable_web.terms.permissions import editable
from timetable_web.timetables.week import Subject


@dataclass(frozen=True)
class WeekLinks:
    """It is part of the key of cached weeks, so it holds all that the links depend on."""

    term: int
    is_administrator: bool = False
    own_courses: frozenset[str] = frozenset()

    def of_card(self, occurrence: Occurrence) -> str:
        """The address of the page on which the reader changes it, or "" if they may not."""
        if not (self.is_administrator or occurrence.course in self.own_courses):
            return ""
        if occurrence.is_booking:
            return reverse("publishing:booking", args=[self.term, occurrence.key.booking])
        return meeting_url(self.term, occurrence.key)

    def add_meeting(self, subject: Subject, day: date) -> str:
        if not (self.is_administrator or self.own_courses):
            return ""
        query = urlencode({"kind": subject.kind, "code": subject.code, "date": day})
        return f"{reverse('publishing:add_meeting', args=[self.term])}?{query}"


def links_for(reader: Reader, term_releases: TermReleases) -> WeekLinks:
    term_id = term_releases.term
    if not (isinstance(reader, User) and reader.is_planner):
        return WeekLinks(term_id)
    if reader.is_administrator:
        return WeekLinks(term_id, is_administrator=True)
    courses = editable(Course, reader, Term(pk=term_id)).values_list("code", flat=True)
    return WeekLinks(term_id, own_courses=frozenset(courses))
