"""What the kernel can measure in a day, and between the rooms of two lectures."""

from enum import IntEnum


class DayMeasure(IntEnum):
    """What is counted in the bit mask of a day, given a limit and a set of periods."""

    GAPS_OVER = 0  # Free periods between lectures, passing over the set.
    WAITS_OVER = 1  # The same, for each wait apart.
    PERIODS_OVER = 2
    PERIODS_UNDER = 3  # An empty day is never under.
    RUNS_OVER = 4
    SHORT_RUNS = 5  # Runs of at most the limit.
    SHORT_DAY = 6  # 1 for a day of at most the limit that is not empty.
    BUSY_IN = 7  # Busy periods in the set.
    NO_BREAK_IN = 8  # 1 unless the set holds `limit` free periods in a row.
    LATE_OVER = 9  # Periods before the first busy one, passing over the set.
    SPAN_OVER = 10  # Periods from the first busy one to the last.
    ANY_IN = 11  # 1 if a period of the set is busy.


class RoomTest(IntEnum):
    """What can be wrong with the rooms of two lectures of one day, given a limit."""

    TOO_FEW_MINUTES = 0  # To change buildings. The limit is for those that no route joins.
    TOO_FEW_PERIODS = 1
    AT_ONCE_APART = 2  # They overlap, and are not in one room.
    IN_A_ROW_APART = 3  # One directly follows the other, in another room.
