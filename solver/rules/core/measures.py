"""What the kernel can measure in a person's day, and test about the rooms of two lectures."""

from enum import IntEnum


class DayMeasure(IntEnum):
    """What is counted in a day's bit mask of busy periods, given a limit and marked periods.

    A measure named `_OVER` or `_UNDER` counts how far its quantity is above or below the limit.
    """

    GAPS_OVER = 0  # Free periods between lectures, not counting marked periods.
    WAITS_OVER = 1  # Like GAPS_OVER, but the limit applies to each wait separately.
    PERIODS_OVER = 2  # Busy periods.
    PERIODS_UNDER = 3  # Busy periods. An empty day counts 0.
    RUNS_OVER = 4  # The length of each run of busy periods. A marked period begins a new run.
    SHORT_RUNS = 5  # The number of runs that are no longer than the limit.
    SHORT_DAY = 6  # 1 if the day has between 1 and `limit` busy periods.
    BUSY_IN = 7  # The number of marked periods that are busy.
    NO_BREAK_IN = 8  # 1 unless `limit` consecutive marked periods are free.
    LATE_OVER = 9  # Periods before the first lecture, not counting marked periods.
    SPAN_OVER = 10  # Periods from the start of the first lecture to the end of the last.
    ANY_IN = 11  # 1 if any marked period is busy.


class RoomTest(IntEnum):
    """What can be wrong with the rooms of two lectures on the same day, given a limit."""

    # Too few minutes to change buildings. The limit is the travel time where no route is given.
    TOO_FEW_MINUTES = 0
    TOO_FEW_PERIODS = 1  # Fewer than `limit` free periods to change buildings.
    AT_ONCE_APART = 2  # The lectures overlap, and are not in the same room.
    IN_A_ROW_APART = 3  # The lectures are back to back, in different rooms.
