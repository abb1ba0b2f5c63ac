"""The few shapes that rules compile into; the kernel knows these and no rule.

Lectures are positions in `problem.lectures`. A `weight` of None means required, and `factor`
counts the people that a term stands for, times their seniority.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.model import Room, Slot
from solver.rules.core.measures import DayMeasure, RoomTest


class Span(NamedTuple):
    day: int
    start: int
    end: int  # The first period after it.


@dataclass(frozen=True, slots=True)
class TimeTerm:
    """A cost for each period spent in `slots` or, with `start_only`, for starting in them."""

    lectures: Sequence[int]
    slots: frozenset[Slot]
    weight: int | None
    start_only: bool = False


@dataclass(frozen=True, slots=True)
class RoomTerm:
    """A cost that depends only on the rooms that a lecture is given."""

    lectures: Sequence[int]
    amount: Callable[[Sequence[Room]], int]
    weight: int | None


@dataclass(frozen=True, slots=True)
class RoomTimeTerm:
    """A cost for each period that a lecture spends in `room` during `slots`."""

    room: str
    slots: frozenset[Slot]
    weight: int | None


@dataclass(frozen=True, slots=True)
class SharingTerm:
    """These lectures may share a room, at a cost for each seat too few in each period."""

    lectures: Sequence[int]
    weight: int | None


@dataclass(frozen=True, slots=True)
class SplittingTerm:
    """These lectures may be given several rooms."""

    lectures: Sequence[int]


@dataclass(frozen=True, slots=True)
class NoRoomTerm:
    """These lectures may go without a room, at a cost for each that does."""

    lectures: Sequence[int]
    weight: int


@dataclass(frozen=True, slots=True)
class DayTerm:
    """A cost for the pattern of periods that these lectures fill, on each day of each week."""

    lectures: tuple[int, ...]
    measure: DayMeasure
    limit: int
    periods: tuple[frozenset[int], ...]  # What the measure looks at or passes over, for each day.
    weight: int | None
    multiplier: int
    allowance: int = 0  # How much of a week's sum is free.
    may_overlap: bool = False  # Set unless one person attends them all.


@dataclass(frozen=True, slots=True)
class DayCountTerm:
    """A cost for each of these lectures beyond `most` on one day."""

    lectures: tuple[int, ...]
    most: int
    weight: int | None


@dataclass(frozen=True, slots=True)
class WeekTerm:
    """A cost by the number of days that these lectures use; in each week apart if `weekly`."""

    lectures: tuple[int, ...]
    amounts: tuple[int, ...]
    weekly: bool
    weight: int | None
    multiplier: int


Sets = Sequence[tuple[Sequence[int], int]]  # Lectures, and a factor for each pair among them.


@dataclass(frozen=True, slots=True)
class PairTerm:
    """A cost for each pair within a set, in its order; if `weekly`, in the weeks that they share.

    `amount` may depend on the distance between the two, but not on where in the week they are.
    With `over_breaks` it is given their spans as if the breaks were cut out of the day.
    """

    sets: Sets
    amount: Callable[[Span, Span], int]
    weekly: bool
    weight: int | None
    over_breaks: bool = False


@dataclass(frozen=True, slots=True)
class RoomPairTerm:
    """A cost for each pair within a set whose rooms fail a test, in the weeks that they share."""

    sets: Sets
    test: RoomTest
    limit: int
    weight: int | None


@dataclass(frozen=True, slots=True)
class TravelTerm(RoomPairTerm):
    """One whose test looks only at their buildings."""


@dataclass(frozen=True, slots=True)
class StabilityTerm:
    """A cost for each room that these lectures use beyond `most`."""

    lectures: Sequence[int]
    weight: int | None
    most: int = 1


@dataclass(frozen=True, slots=True)
class BuildingChangeTerm:
    """A cost for each change of building beyond `most`, in each day or else in each week."""

    lectures: tuple[int, ...]
    most: int
    daily: bool
    weight: int | None
    multiplier: int


CostTerm = (
    TimeTerm
    | RoomTerm
    | RoomTimeTerm
    | SharingTerm
    | SplittingTerm
    | NoRoomTerm
    | DayTerm
    | DayCountTerm
    | WeekTerm
    | PairTerm
    | RoomPairTerm
    | StabilityTerm
    | BuildingChangeTerm
)
