"""The dates of a term, as they stood when a release was published."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any, Self
from zoneinfo import ZoneInfo

from django.utils import timezone

from timetable_web.terms.dates import WEEK
from timetable_web.terms.models import Term


@dataclass(frozen=True)
class TermCalendar:
    """`weeks[n - 1][day]` is the date of that day in teaching week n, holiday or not.

    An exam session is a single long week.
    """

    time_zone: str
    first: date
    last: date
    weeks: tuple[tuple[date, ...], ...]
    holidays: Mapping[date, str] = field(default_factory=dict)
    exams: bool = False

    @classmethod
    def of(cls, term: Term) -> Self:
        dates = term.dates()
        first, last = term.first_date, term.last_date
        return cls(term.time_zone, first, last, dates.weeks, dates.holidays, term.is_exams)

    def is_open(self, day: date) -> bool:
        return self.first <= day <= self.last and day not in self.holidays

    def dates_of(self, day: int, weeks: frozenset[int]) -> list[date]:
        """When a lecture on that day of those teaching weeks really meets."""
        return list(filter(self.is_open, (self.weeks[week - 1][day] for week in sorted(weeks))))

    def locate(self, day: date) -> tuple[int, int] | None:
        """The teaching week and the day of the grid, if there is teaching on that date."""
        return self._positions.get(day) if self.is_open(day) else None

    def week_of(self, day: date) -> list[date]:
        """The date of each day of the grid in the calendar week that holds this date."""
        shift = (day - self.weeks[0][0]) // WEEK * WEEK
        return [one + shift for one in self.weeks[0]]

    def moment(self, day: date, minutes: int) -> datetime:
        # Adding to an aware datetime moves the wall clock, so a clock change shifts nothing.
        return datetime.combine(day, time(), ZoneInfo(self.time_zone)) + timedelta(minutes=minutes)

    def today(self) -> date:
        return timezone.localdate(timezone=ZoneInfo(self.time_zone))

    def nearest(self, day: date) -> date:
        """The first teaching day from this date on; after the term, its last."""
        teaching = sorted(filter(self.is_open, self._positions)) or [self.first]
        return next((one for one in teaching if one >= day), teaching[-1])

    @cached_property
    def _positions(self) -> dict[date, tuple[int, int]]:
        return {
            one: (week, day)
            for week, dates in enumerate(self.weeks, 1)
            for day, one in enumerate(dates)
        }

    def to_json(self) -> dict[str, Any]:
        return {
            "time_zone": self.time_zone,
            "first": self.first.isoformat(),
            "last": self.last.isoformat(),
            "weeks": [[day.isoformat() for day in week] for week in self.weeks],
            "holidays": {day.isoformat(): name for day, name in self.holidays.items()},
            "exams": self.exams,
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Self:
        return cls(
            data["time_zone"],
            date.fromisoformat(data["first"]),
            date.fromisoformat(data["last"]),
            tuple(tuple(map(date.fromisoformat, week)) for week in data["weeks"]),
            {date.fromisoformat(day): name for day, name in data["holidays"].items()},
            data["exams"],
        )
