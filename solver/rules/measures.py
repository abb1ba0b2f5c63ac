"""What the kernel can measure in the bit mask of a day, given a limit and a set of periods."""

from enum import IntEnum


class DayMeasure(IntEnum):
    GAPS_OVER = 0  # Free periods between lectures, passing over the set.
    WAITS_OVER = 1  # The same, for each wait apart.
    PERIODS_OVER = 2
    PERIODS_UNDER = 3  # An empty day is never under.
    RUNS_OVER = 4
    SHORT_RUNS = 5  # Runs of at most the limit.
    SHORT_DAY = 6  # 1 for a day of at most the limit that is not empty.
    BUSY_IN = 7  # Busy periods in the set.
    NO_BREAK_IN = 8  # 1 unless the set holds `limit` free periods in a row.
