"""The links from a dated week to the office's pages, for readers who may change it."""

from dataclasses import dataclass
from datetime import date

from timetable_web.publishing.occurrence import Occurrence
from timetable_web.publishing.term_releases import Reader, TermReleases
from timetable_web.timetables.week import Subject


@dataclass(frozen=True)
class WeekLinks:
    """It is part of the key of cached weeks, so it holds all that the links depend on."""

    term: int

    def of_card(self, occurrence: Occurrence) -> str:
        """The address of the page on which the reader changes it, or "" if they may not."""
        return ""

    def add_meeting(self, subject: Subject, day: date) -> str:
        return ""


def links_for(reader: Reader, term_releases: TermReleases) -> WeekLinks:
    return WeekLinks(term_releases.term)
