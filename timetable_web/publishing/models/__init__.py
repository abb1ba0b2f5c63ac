"""The tables for releases, their readers and rescheduling."""

from timetable_web.publishing.models.readers import Audience, Notice, Subscription, Visibility
from timetable_web.publishing.models.releases import Release
from timetable_web.publishing.models.rescheduling import ChangeReport, Proposal

__all__ = [
    "Audience",
    "ChangeReport",
    "Notice",
    "Proposal",
    "Release",
    "Subscription",
    "Visibility",
]
