"""Every kind of rule that a user can state, by key."""

from solver.rules.base import CheckedRule
from solver.rules.by_hand import CheckedByHand
from solver.rules.closeness import AdjacentOnADay, KeptApart, MostMeetingsADay, SameHour, WithinDays
from solver.rules.days import (
    EarlyStart,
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
from solver.rules.moving_about import MostBuildingChanges, SameRoomInARow, WaitToChangeBuilding
from solver.rules.order import EndsTheDay, InOneBlock, InOrder, WaitBeforeTagged
from solver.rules.relations import BackToBack, DifferentDays, HeldBefore, SameTime
from solver.rules.rooms import (
    MostRooms,
    PreferredRooms,
    RoomCapacity,
    RoomFeatures,
    RoomOptional,
    RoomStability,
)
from solver.rules.spacing import (
    ExamSpacing,
    NotBackToBack,
    OneExamADay,
    RestOvernight,
    ShortestWait,
    TravelTime,
)
from solver.rules.times import HalfDay, PreferredTimes, SmallestClass, StartingTimes, WithinTimes
from solver.rules.week_totals import (
    LongestDay,
    MostDaysAtTimes,
    MostGapsAWeek,
    MostLateStarts,
    MostTimesUsed,
)
from solver.rules.weeks import CourseSpread, DaysOff, LeastDaysAWeek, MostDaysAWeek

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
