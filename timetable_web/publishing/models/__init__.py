from timetable_web.publishing.models.changes import ChangeReport, Proposal
from timetable_web.publishing.models.readers import Audience, Notice, Subscription, Visibility
from timetable_web.publishing.models.releases import Release

__all__ = [
    "Audience",
    "ChangeReport",
    "Notice",
    "Proposal",
    "Release",
    "Subscription",
    "Visibility",
]
