"""The rule catalogue, and the plain-Python checker that is built from it."""

from solver.rules.base import Violation
from solver.rules.catalogue import CATALOGUE
from solver.rules.checker import Report, check
from solver.rules.days import (
    FreeLastPeriod,
    IsolatedLectures,
    LeastPeriodsADay,
    LoneLecture,
    LongestWait,
    LunchBreak,
    MostPeriodsADay,
    MostPeriodsInARow,
    NoGaps,
)
from solver.rules.defaults import exam_rules, teaching_rules
from solver.rules.exam_rooms import InvigilateOneRoom, ShareRooms, SplitRooms
from solver.rules.relations import BackToBack, DifferentDays, HeldBefore, SameTime
from solver.rules.rooms import PreferredRooms, RoomCapacity, RoomFeatures, RoomStability
from solver.rules.spacing import ExamSpacing, NotBackToBack, OneExamADay, ShortestWait, TravelTime
from solver.rules.times import HalfDay, PreferredTimes, SmallestClass
from solver.rules.weeks import CourseSpread, DaysOff, MostDaysAWeek

__all__ = [
    "CATALOGUE",
    "BackToBack",
    "CourseSpread",
    "DaysOff",
    "DifferentDays",
    "ExamSpacing",
    "FreeLastPeriod",
    "HalfDay",
    "HeldBefore",
    "InvigilateOneRoom",
    "IsolatedLectures",
    "LeastPeriodsADay",
    "LoneLecture",
    "LongestWait",
    "LunchBreak",
    "MostDaysAWeek",
    "MostPeriodsADay",
    "MostPeriodsInARow",
    "NoGaps",
    "NotBackToBack",
    "OneExamADay",
    "PreferredRooms",
    "PreferredTimes",
    "Report",
    "RoomCapacity",
    "RoomFeatures",
    "RoomStability",
    "SameTime",
    "ShareRooms",
    "ShortestWait",
    "SmallestClass",
    "SplitRooms",
    "TravelTime",
    "Violation",
    "check",
    "exam_rules",
    "teaching_rules",
]
