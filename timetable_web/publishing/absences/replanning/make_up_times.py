"""Lists the times at which a meeting could be made up, each with a cost that ranks them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from functools import cache

from solver.rules import HalfDay, PreferredTimes, WithinTimes
from solver.rules.core.cost_terms import TimeTerm
from solver.rules.kinds.built_in import LongPauses, ProgrammeStarts, ValidPlace
from timetable_web.publishing.absences.replanning.limits import Counted, Limits, depends_on_rooms
from timetable_web.publishing.absences.replanning.schedule import Hours, Meeting, Schedule

REACH = timedelta(days=14)

# The nearer date wins, and of two equally near ones the later. Among the times of one date, unmet
# wishes count first, and then the distance from the meeting's own time of day.
MOST_PERIODS_AWAY = 9
MOST_FOR_WISHES = 19
WISH_COST = MOST_PERIODS_AWAY + 1
DAY_COST = (MOST_FOR_WISHES + 1) * WISH_COST

Start = tuple[date, int]  # A date, and minutes since midnight.


class MakeUpTimes:
    def __init__(self, schedule: Schedule, limits: Limits) -> None:
        self._schedule, self._limits = schedule, limits
        problem = schedule.problem
        stated = (PreferredTimes, WithinTimes, HalfDay)
        rules = [ValidPlace(), LongPauses(), ProgrammeStarts()]
        self._time_terms = defaultdict(list)
        for rule in [*rules, *(rule for rule in problem.rules if isinstance(rule, stated))]:
            for term in rule.terms(problem):
                if isinstance(term, TimeTerm) and term.slots:
                    for lecture in term.lectures:
                        self._time_terms[lecture].append(term)

    def costs(self, meeting: Meeting) -> dict[Start, int]:
        """Cost each start at which its people are free and within their limits."""
        schedule, limits, costs = self._schedule, self._limits, {}
        likely_rooms = schedule.likely_rooms(meeting) if meeting.rooms else []
        periods = schedule.problem.grid.periods
        own_period = sum(period.start < meeting.start for period in periods)
        counted_by_week: dict[object, set[Counted]] = {}
        taken_hours = cache(schedule.taken_hours)
        for period, candidate, wishes in self._free_times(meeting):
            if (week := schedule.week_of(candidate.day)) not in counted_by_week:
                counted_by_week[week] = limits.counted_with(
                    meeting, candidate.day, rooms_only=False
                )
            on_rooms = {entry for entry in counted_by_week[week] if depends_on_rooms(entry.rule)}
            on_times = counted_by_week[week] - on_rooms
            if not limits.allow(candidate, on_times):
                continue
            # Travel depends on the building alone, so one free room stands for each building.
            free_rooms: dict[str | None, tuple[str, ...]] = {
                room.building: (room.code,)
                for room in likely_rooms
                if not candidate.overlaps(taken_hours(room.code, candidate.day))
            }
            if any(
                limits.allow(replace(candidate, rooms=rooms), on_rooms)
                for rooms in list(free_rooms.values()) or [()]
            ):
                wishes += limits.wishes_cost(candidate, on_times)
                days = (candidate.day - meeting.day).days
                costs[candidate.day, candidate.start] = (
                    DAY_COST * (2 * abs(days) - (days > 0))
                    + WISH_COST * min(wishes, MOST_FOR_WISHES)
                    + min(abs(period - own_period), MOST_PERIODS_AWAY)
                )
        return costs

    def _free_times(self, meeting: Meeting) -> Iterator[tuple[int, Meeting, int]]:
        """Yield each first period that is possible, the meeting there, and the wishes it costs."""
        schedule = self._schedule
        periods = schedule.problem.grid.periods
        length = schedule.problem.by_code["lectures"][meeting.lecture].length
        subjects = schedule.subjects(meeting)
        attended: dict[date, set[Hours]] = defaultdict(set)
        for other in schedule.meetings_of(schedule.attendees(meeting)):
            attended[other.day].add((other.start, other.end))
        for day, grid_day in schedule.open_days.items():
            if abs(day - meeting.day) > REACH:
                continue
            taken = attended[day].union(*(schedule.closed_hours(each, day) for each in subjects))
            unwanted = [
                entry for each in subjects for entry in schedule.unavailable_hours(each, day)
            ]
            for first in range(len(periods) - length + 1):
                start, end = periods[first].start, periods[first + length - 1].end
                candidate = replace(meeting, day=day, start=start, end=end)
                if candidate == meeting or schedule.has_begun(candidate):
                    continue
                weights = self._weights(meeting, grid_day, range(first, first + length))
                weights += [weight for hours, weight in unwanted if candidate.overlaps([hours])]
                if None not in weights and not candidate.overlaps(taken):
                    yield first, candidate, sum(filter(None, weights))

    def _weights(self, meeting: Meeting, grid_day: int, periods: range) -> list[int | None]:
        """The weights of the rules about times that the meeting would break in those periods."""
        return [
            term.weight
            for term in self._time_terms[self._schedule.index_of(meeting)]
            for period in (periods[:1] if term.start_only else periods)
            if (grid_day, period) in term.slots
        ]
