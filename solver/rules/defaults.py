"""The rules that a new term starts with."""

from solver.model import Grid, Role, Rule, Scope
from solver.rules.kinds.days import MostPeriodsADay, NoGaps
from solver.rules.kinds.exam_rooms import (
    InvigilateEachRoom,
    InvigilateOneRoom,
    ShareRooms,
    SplitInOneBuilding,
    SplitRooms,
)
from solver.rules.kinds.exam_spacing import ExamSpacing, NotBackToBack, OneExamADay
from solver.rules.kinds.itc2007 import RoomStability
from solver.rules.kinds.proximity import DifferentDays
from solver.rules.kinds.travel import TravelTime

STUDENTS = Scope(role=Role.STUDENTS)
PROFESSORS = Scope(role=Role.PROFESSORS)


def teaching_rules(grid: Grid) -> tuple[Rule, ...]:
    mean_period_minutes = sum(period.end - period.start for period in grid.periods) / len(
        grid.periods
    )

    def periods_in(hours: int) -> int:
        return min(max(1, round(hours * 60 / mean_period_minutes)), len(grid.periods))

    return (
        TravelTime(),
        DifferentDays(weight=10),
        MostPeriodsADay(periods=periods_in(8), scope=STUDENTS, weight=5),
        MostPeriodsADay(periods=periods_in(6), scope=PROFESSORS, weight=5),
        NoGaps(scope=STUDENTS, weight=2),
        NoGaps(scope=PROFESSORS, weight=1),
        RoomStability(weight=1),
    )


def exam_rules() -> tuple[Rule, ...]:
    return (
        ShareRooms(),
        InvigilateOneRoom(scope=PROFESSORS),
        SplitRooms(rooms=1, weight=10),
        OneExamADay(scope=STUDENTS, weight=50),
        NotBackToBack(scope=STUDENTS, weight=50),
        ExamSpacing(scope=STUDENTS, weight=1),
        TravelTime(),
        InvigilateEachRoom(weight=10),
        # A second building costs more than several further rooms in the first.
        SplitInOneBuilding(weight=100),
    )
