"""Sets of a term's periods on real dates, held as bit masks."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, reduce
from operator import or_

from solver.model import Grid, Slot, WeekPattern, Weeks
from solver.model.grid import periods_touched
from timetable_web.publishing.linked_terms.dated import When
from timetable_web.terms.dates import TermCalendar


class DatedPeriods:
    """Gives each period of each teaching date a bit, and turns masks into slots and weeks."""

    def __init__(self, grid: Grid, calendar: TermCalendar) -> None:
        self._grid = grid
        self._first_bit = {
            day: index * len(grid.periods) for index, day in enumerate(calendar.teaching_days)
        }
        self._week_and_day = list(calendar.teaching_days.values())
        self._open_weeks: dict[int, set[int]] = defaultdict(set)
        for week, grid_day in self._week_and_day:
            self._open_weeks[grid_day].add(week)
        self._mask_of = cache(self._mask)

    def touched_by(self, times: Iterable[When]) -> int:
        """The periods that any of the times overlaps, however briefly."""
        return reduce(or_, map(self._mask_of, times), 0)

    def _mask(self, when: When) -> int:
        day, start, end = when
        if day not in self._first_bit:
            return 0
        touched = periods_touched(self._grid, start, end)
        return sum(1 << self._first_bit[day] + index for index in touched)

    def slots_by_weeks(self, mask: int) -> dict[WeekPattern, frozenset[Slot]]:
        """Group the slots of a mask by the weeks in which it holds them, holidays aside."""
        weeks_by_slot = defaultdict(set)
        while mask:
            date_index, period = divmod((mask & -mask).bit_length() - 1, len(self._grid.periods))
            week, grid_day = self._week_and_day[date_index]
            weeks_by_slot[grid_day, period].add(week)
            mask &= mask - 1
        slots: dict[WeekPattern, set[Slot]] = defaultdict(set)
        for slot, weeks in weeks_by_slot.items():
            always = weeks == self._open_weeks[slot[0]]
            slots[Weeks.EVERY if always else tuple(sorted(weeks))].add(slot)
        return {pattern: frozenset(same_weeks) for pattern, same_weeks in slots.items()}
