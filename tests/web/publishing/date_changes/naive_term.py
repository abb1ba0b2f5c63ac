"""A slow and obvious model of a term's dates. It shares no code with the site."""

from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from itertools import combinations

DAYS = [date(2027, 3, 1) + timedelta(offset) for offset in range(28)]
# Each lecture's name, professor, group and length in hours. PROG-1 and PROG-2 are interchangeable.
LECTURES = {
    "PROG-1": ("Programming", "ada", "CS1", 1),
    "PROG-2": ("Programming", "ada", "CS1", 1),
    "ALG-1": ("Algebra", "emmy", "Year", 2),
    "LOGIC-1": ("Logic", "alan", "MA1", 1),
    "LAB-1": ("Laboratory", "alan", "CS2", 1),
}
ODD_WEEKS_ONLY = {"LAB-1"}
SMALLEST_GROUPS = {"CS1": {"CS1"}, "CS2": {"CS2"}, "MA1": {"MA1"}, "Year": {"CS1", "CS2"}}


@dataclass(frozen=True)
class Event:
    name: str
    day: date
    start: int
    end: int
    room: str
    professor: str = ""
    group: str = ""
    status: str = "held"

    @property
    def needs(self):
        """The student Sam is in CS1, and is enrolled in Logic too."""
        groups = SMALLEST_GROUPS.get(self.group, set())
        student = {"sam"} if "CS1" in groups or self.name == "Logic" else set()
        return {self.room, self.professor} - {""} | groups | student

    def concerns(self, code):
        return bool(self.needs & SMALLEST_GROUPS.get(code, {code}))

    def clashes_with(self, other):
        overlap = self.day == other.day and self.start < other.end and other.start < self.end
        return overlap and bool(self.needs & other.needs)


@dataclass(frozen=True)
class Release:
    since: date
    places: dict  # Each lecture's weekday, start and room.
    holidays: frozenset
    swaps: dict

    def lecture_on(self, lecture, day):
        name, professor, group, hours = LECTURES[lecture]
        _weekday, start, room = self.places[lecture]
        return Event(name, day, start, start + 60 * hours, room, professor, group)

    def meets(self, lecture, day):
        is_odd_week = (day.day - 1) // 7 % 2 == 0
        return (
            day not in self.holidays
            and self.places[lecture][0] == self.swaps.get(day, day.weekday())
            and (is_odd_week or lecture not in ODD_WEEKS_ONLY)
        )


@dataclass(frozen=True)
class Change:
    key: tuple  # The lecture, its original date, and the id of an extra meeting or None.
    original: Event
    fields: dict


@dataclass
class NaiveTerm:
    releases: list = field(default_factory=list)
    extras: dict = field(default_factory=dict)  # By key.
    changes: dict = field(default_factory=dict)  # By id.
    bookings: dict = field(default_factory=dict)  # By id.

    def release_on(self, day):
        return [release for release in self.releases if release.since <= day][-1]

    def originals(self):
        return self.extras | {
            (lecture, day, None): self.release_on(day).lecture_on(lecture, day)
            for day in DAYS
            for lecture in LECTURES
            if self.release_on(day).meets(lecture, day)
        }

    def meetings(self):
        return {key: self._changed(key, original) for key, original in self.originals().items()}

    def _changed(self, key, original):
        changes = [change for change in self.changes.values() if change.key == key]
        event = original
        if moves := [change for change in changes if {"day", "start"} & change.fields.keys()]:
            announced = moves[0].original
            event = replace(event, start=announced.start, end=announced.end, room=announced.room)
        for change in changes:
            event = replace(event, **change.fields)
        if event.status == "cancelled":
            return event
        event = replace(event, status=original.status)
        return event if event == original else replace(event, status="changed")

    def held(self):
        events = [*self.meetings().values(), *self.bookings.values()]
        return [event for event in events if event.status != "cancelled"]

    def is_sound(self):
        """Whether every change has its meeting, none is on a holiday, and nothing clashes."""
        meetings = self.meetings()
        return (
            all(change.key in meetings for change in self.changes.values())
            and not any(
                event.day in self.release_on(event.day).holidays and event.status != "cancelled"
                for event in meetings.values()
            )
            and not any(first.clashes_with(other) for first, other in combinations(self.held(), 2))
        )

    def without(self, kind, number):
        """The term after withdrawing a "change" or a "booking"."""
        if kind == "booking":
            kept = {pk: event for pk, event in self.bookings.items() if pk != number}
            return replace(self, bookings=kept)
        return replace(
            self,
            extras={key: event for key, event in self.extras.items() if key[2] != number},
            changes={
                pk: change
                for pk, change in self.changes.items()
                if number not in (pk, change.key[2])
            },
        )
