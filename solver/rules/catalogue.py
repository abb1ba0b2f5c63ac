"""Every kind of rule that a user can state, by key."""

from solver.rules.base import CheckedRule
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
from solver.rules.exam_rooms import InvigilateOneRoom, ShareRooms, SplitRooms
from solver.rules.relations import BackToBack, DifferentDays, HeldBefore, SameTime
from solver.rules.rooms import PreferredRooms, RoomCapacity, RoomFeatures, RoomStability
from solver.rules.spacing import ExamSpacing, NotBackToBack, OneExamADay, ShortestWait, TravelTime
from solver.rules.times import HalfDay, PreferredTimes, SmallestClass
from solver.rules.weeks import CourseSpread, DaysOff, MostDaysAWeek

_KINDS: tuple[type[CheckedRule], ...] = (
    RoomCapacity,
    CourseSpread,
    IsolatedLectures,
    RoomStability,
    RoomFeatures,
    PreferredRooms,
    PreferredTimes,
    HalfDay,
    SmallestClass,
    NoGaps,
    LongestWait,
    MostPeriodsADay,
    LeastPeriodsADay,
    MostPeriodsInARow,
    LoneLecture,
    FreeLastPeriod,
    LunchBreak,
    MostDaysAWeek,
    DaysOff,
    ShortestWait,
    TravelTime,
    OneExamADay,
    NotBackToBack,
    ExamSpacing,
    DifferentDays,
    SameTime,
    BackToBack,
    HeldBefore,
    ShareRooms,
    SplitRooms,
    InvigilateOneRoom,
)

CATALOGUE = {kind.key: kind for kind in _KINDS}
