"""Every kind of rule that a user can state, by key."""

from solver.rules.core.base import CheckedRule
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

_KINDS: tuple[type[CheckedRule], ...] = (
    RoomCapacity,
    CourseSpread,
    IsolatedLectures,
    RoomStability,
    RoomFeatures,
    PreferredRooms,
    MostRooms,
    RoomOptional,
    PreferredTimes,
    WithinTimes,
    StartingTimes,
    HalfDay,
    EndsTheDay,
    MostTimesUsed,
    SmallestClass,
    NoGaps,
    LongestWait,
    EarlyStart,
    MostPeriodsADay,
    LeastPeriodsADay,
    MostPeriodsInARow,
    LoneLecture,
    FreeLastPeriod,
    LunchBreak,
    MostDaysAWeek,
    DaysOff,
    LeastDaysAWeek,
    MostGapsAWeek,
    MostLateStarts,
    MostDaysAtTimes,
    LongestDay,
    ShortestWait,
    WaitBeforeTagged,
    RestOvernight,
    TravelTime,
    WaitToChangeBuilding,
    MostBuildingChanges,
    SameRoomInARow,
    OneExamADay,
    NotBackToBack,
    ExamSpacing,
    DifferentDays,
    MostMeetingsADay,
    AdjacentOnADay,
    KeptApart,
    WithinDays,
    SameHour,
    SameTime,
    BackToBack,
    InOneBlock,
    InOrder,
    HeldBefore,
    ShareRooms,
    SplitRooms,
    InvigilateOneRoom,
    CheckedByHand,
)

CATALOGUE = {kind.key: kind for kind in _KINDS}
