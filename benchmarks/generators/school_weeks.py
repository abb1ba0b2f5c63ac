"""Fills a school section's week with meetings, and finds each course a teacher who is free."""

from itertools import count
from random import Random
from typing import NamedTuple

from benchmarks.generators.planting import shares
from solver.model import Slot

DAYS, HALF_DAY = 8, 6
SPARE_HOURS = 1.1  # What the teachers could teach, as a multiple of what there is to teach.
ATTEMPTS = 200


class Meeting(NamedTuple):
    day: int
    period: int
    length: int


class Teaching(NamedTuple):
    section: int
    teachers: tuple[str, ...]
    meetings: list[Meeting]


def _slots(meetings: list[Meeting]) -> set[Slot]:
    return {(day, period + n) for day, period, length in meetings for n in range(length)}


class Staff:
    """Teachers whose loads range from `least` to `most` periods, with most near the top."""

    def __init__(self, teachers: int, least: int, most: int, hours: int) -> None:
        ranks = [n / (teachers - 1) for n in range(teachers)]
        curves = (
            [round(most - (most - least - 1) * r ** (n / 4)) for r in ranks] for n in count(1)
        )
        quotas = next(curve for curve in curves if sum(curve) >= SPARE_HOURS * hours)
        self._least = least
        self._quota = {f"T{n}": quota for n, quota in enumerate(quotas)}
        self.busy: dict[str, set[Slot]] = {teacher: set() for teacher in self._quota}

    def engage(self, meetings: list[Meeting], random: Random) -> str | None:
        slots = _slots(meetings)
        able = [
            teacher
            for teacher, busy in self.busy.items()
            if busy.isdisjoint(slots) and len(busy) + len(slots) <= self._quota[teacher]
        ]
        if not able:
            return None
        teacher = max(able, key=lambda one: (*self._need(one), random.random()))
        self.busy[teacher] |= slots
        return teacher

    def _need(self, teacher: str) -> tuple[bool, int]:
        load = len(self.busy[teacher])
        return load < self._least, self._quota[teacher] - load

    def release(self, course: Teaching) -> None:
        for teacher in course.teachers:
            self.busy[teacher] -= _slots(course.meetings)

    def with_helper(self, course: Teaching, random: Random) -> Teaching:
        helper = self.engage(course.meetings, random)
        return course._replace(teachers=(*course.teachers, helper)) if helper else course

    def all_employed(self) -> bool:
        return all(len(busy) >= self._least for busy in self.busy.values())


def plan_section(
    section: int, meetings: int, courses: int, hours: int, staff: Staff, random: Random
) -> list[Teaching]:
    """Even sections meet in the morning, odd ones after noon. Empty if no teachers are found."""
    for _ in range(ATTEMPTS):
        days = _cut_days(meetings, hours, section % 2 * HALF_DAY, random)
        planned = []
        for size in _course_sizes(meetings, courses, random):
            # Taking from the fullest days leaves every later course enough different ones.
            days.sort(key=lambda day: (-len(day), random.random()))
            own = [day.pop() for day in days[:size] if day]
            if len(own) < size or not (teacher := staff.engage(own, random)):
                break
            planned.append(Teaching(section, (teacher,), own))
        else:
            return planned
        for course in planned:
            staff.release(course)
    return []


def _cut_days(meetings: int, hours: int, first: int, random: Random) -> list[list[Meeting]]:
    loads = zip(shares(meetings, DAYS), shares(hours, DAYS), strict=True)
    days = []
    for day, (held, taught) in enumerate(random.sample(list(loads), DAYS)):
        lengths = random.sample(shares(taught, held), held)
        start = first + random.randint(0, HALF_DAY - taught)
        today = [Meeting(day, start + sum(lengths[:n]), one) for n, one in enumerate(lengths)]
        days.append(random.sample(today, held))
    return days


def _course_sizes(meetings: int, courses: int, random: Random) -> list[int]:
    """From 2 to 8 meetings each, the largest first."""
    sizes = [2] * courses
    while sum(sizes) < meetings:
        (course,) = random.choices(range(courses), [(size < DAYS) * size for size in sizes])
        sizes[course] += 1
    return sorted(sizes, reverse=True)
