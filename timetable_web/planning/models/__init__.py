"""The models for runs, drafts, snapshots and workers."""

from timetable_web.planning.models.drafts import Diagnosis, Draft, Edit
from timetable_web.planning.models.runs import MAX_SECONDS, Island, Run
from timetable_web.planning.models.snapshots import Snapshot
from timetable_web.planning.models.status import UNFINISHED, Status
from timetable_web.planning.models.workers import Worker

__all__ = [
    "MAX_SECONDS",
    "UNFINISHED",
    "Diagnosis",
    "Draft",
    "Edit",
    "Island",
    "Run",
    "Snapshot",
    "Status",
    "Worker",
]
