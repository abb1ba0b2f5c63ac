"""Finds new rooms and times for the meetings that an absence hits. It makes no database queries."""

from timetable_web.publishing.absences.replanning.make_up_times import REACH
from timetable_web.publishing.absences.replanning.schedule import Meeting, Schedule
from timetable_web.publishing.absences.replanning.search import replan

__all__ = ["REACH", "Meeting", "Schedule", "replan"]
