"""The tables for releases, their readers and rescheduling."""

from timetable_web.publishing.models.absences import Absence, AbsenceProposal
from timetable_web.publishing.models.date_changes import Booking, DateChange, DateStamp
from timetable_web.publishing.models.date_notices import DateNotice
from timetable_web.publishing.models.proposals import Proposal
from timetable_web.publishing.models.readers import Audience, Notice, Subscription, Visibility
from timetable_web.publishing.models.releases import Release
from timetable_web.publishing.models.unavailability_reports import ChangeReport

__all__ = [
    "Absence",
    "AbsenceProposal",
    "Audience",
    "Booking",
    "ChangeReport",
    "DateChange",
    "DateNotice",
    "DateStamp",
    "Notice",
    "Proposal",
    "Release",
    "Subscription",
    "Visibility",
]
