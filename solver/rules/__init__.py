"""The rule catalogue, and the plain-Python checker that is built from it."""

from solver.rules.catalogue import CATALOGUE
from solver.rules.checker import Report, check
from solver.rules.core.base import Violation
from solver.rules.defaults import exam_rules, teaching_rules
from solver.rules.kinds.class_size import SmallestClass
from solver.rules.kinds.days import (
    EarlyStart,
    FreeLastPeriod,
    LeastPeriodsADay,
    LoneLecture,
    LongestWait,
    LunchBreak,
    MostPeriodsADay,
    MostPeriodsInARow,
    NoGaps,
)
from solver.rules.kinds.exam_rooms import InvigilateOneRoom, ShareRooms, SplitRooms
from solver.rules.kinds.exam_spacing import ExamSpacing, NotBackToBack, OneExamADay
from solver.rules.kinds.itc2007 import CourseSpread, IsolatedLectures, RoomCapacity, RoomStability
from solver.rules.kinds.manual import CheckedByHand
from solver.rules.kinds.order import BackToBack, HeldBefore, InOneBlock, InOrder, SameTime
from solver.rules.kinds.proximity import (
    AdjacentOnADay,
    DifferentDays,
    KeptApart,
    MostMeetingsADay,
    SameHour,
    WithinDays,
)
from solver.rules.kinds.rooms import MostRooms, PreferredRooms, RoomFeatures, RoomOptional
from solver.rules.kinds.spacing import RestOvernight, ShortestWait, WaitBeforeTagged
from solver.rules.kinds.times import (
    EndsTheDay,
    HalfDay,
    MostTimesUsed,
    PreferredTimes,
    StartingTimes,
    WithinTimes,
)
from solver.rules.kinds.travel import (
    MostBuildingChanges,
    SameRoomInARow,
    TravelTime,
    WaitToChangeBuilding,
)
from solver.rules.kinds.week_totals import (
    LongestDay,
    MostDaysAtTimes,
    MostGapsAWeek,
    MostLateStarts,
)
from solver.rules.kinds.weeks import DaysOff, LeastDaysAWeek, MostDaysAWeek

__all__ = [
    "CATALOGUE",
    "AdjacentOnADay",
    "BackToBack",
    "CheckedByHand",
    "CourseSpread",
    "DaysOff",
    "DifferentDays",
    "EarlyStart",
    "EndsTheDay",
    "ExamSpacing",
    "FreeLastPeriod",
    "HalfDay",
    "HeldBefore",
    "InOneBlock",
    "InOrder",
    "InvigilateOneRoom",
    "IsolatedLectures",
    "KeptApart",
    "LeastDaysAWeek",
    "LeastPeriodsADay",
    "LoneLecture",
    "LongestDay",
    "LongestWait",
    "LunchBreak",
    "MostBuildingChanges",
    "MostDaysAWeek",
    "MostDaysAtTimes",
    "MostGapsAWeek",
    "MostLateStarts",
    "MostMeetingsADay",
    "MostPeriodsADay",
    "MostPeriodsInARow",
    "MostRooms",
    "MostTimesUsed",
    "NoGaps",
    "NotBackToBack",
    "OneExamADay",
    "PreferredRooms",
    "PreferredTimes",
    "Report",
    "RestOvernight",
    "RoomCapacity",
    "RoomFeatures",
    "RoomOptional",
    "RoomStability",
    "SameHour",
    "SameRoomInARow",
    "SameTime",
    "ShareRooms",
    "ShortestWait",
    "SmallestClass",
    "SplitRooms",
    "StartingTimes",
    "TravelTime",
    "Violation",
    "WaitBeforeTagged",
    "WaitToChangeBuilding",
    "WithinDays",
    "WithinTimes",
    "check",
    "exam_rules",
    "teaching_rules",
]
