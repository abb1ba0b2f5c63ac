"""Fills a school section's week with meetings, and assigns a free teacher to each course."""

from itertools import count
from random import Random
from typing import NamedTuple

from benchmarks.generators.common import split_evenly
from solver.model import Slot

DAYS, HALF_DAY_PERIODS = 8, 6
QUOTA_RATIO = 1.1  # The sum of the teachers' quotas, as a multiple of the hours to teach.
MAX_ATTEMPTS = 200


class Meeting(NamedTuple):
    day: int
    period: int
    length: int


class PlannedCourse(NamedTuple):
    section: int
    teachers: tuple[str, ...]
    meetings: list[Meeting]


def _occupied_slots(meetings: list[Meeting]) -> set[Slot]:
    return {(day, period + offset) for day, period, length in meetings for offset in range(length)}


class Staff:
    """Teachers whose loads range from `min_load` to `max_load` periods, mostly near the top."""

    def __init__(self, teacher_count: int, min_load: int, max_load: int, hours: int) -> None:
        ranks = [index / (teacher_count - 1) for index in range(teacher_count)]
        curves = (
            [round(max_load - (max_load - min_load - 1) * rank ** (step / 4)) for rank in ranks]
            for step in count(1)
        )
        quotas = next(curve for curve in curves if sum(curve) >= QUOTA_RATIO * hours)
        self._min_load = min_load
        self._quota = {f"T{index}": quota for index, quota in enumerate(quotas)}
        self.busy: dict[str, set[Slot]] = {teacher: set() for teacher in self._quota}

    def assign_teacher(self, meetings: list[Meeting], random: Random) -> str | None:
        """Book the free teacher who most needs hours. Return None if no teacher is free."""
        slots = _occupied_slots(meetings)
        candidates = [
            teacher
            for teacher, busy in self.busy.items()
            if busy.isdisjoint(slots) and len(busy) + len(slots) <= self._quota[teacher]
        ]
        if not candidates:
            return None
        teacher = max(
            candidates, key=lambda candidate: (*self._priority(candidate), random.random())
        )
        self.busy[teacher] |= slots
        return teacher

    def _priority(self, teacher: str) -> tuple[bool, int]:
        load = len(self.busy[teacher])
        return load < self._min_load, self._quota[teacher] - load

    def release(self, course: PlannedCourse) -> None:
        for teacher in course.teachers:
            self.busy[teacher] -= _occupied_slots(course.meetings)

    def add_co_teacher(self, course: PlannedCourse, random: Random) -> PlannedCourse:
        co_teacher = self.assign_teacher(course.meetings, random)
        return course._replace(teachers=(*course.teachers, co_teacher)) if co_teacher else course

    def all_reach_min_load(self) -> bool:
        return all(len(busy) >= self._min_load for busy in self.busy.values())


def plan_section(
    section: int, meeting_count: int, course_count: int, hours: int, staff: Staff, random: Random
) -> list[PlannedCourse]:
    """Plan a section's courses, or return an empty list if no teachers can be found.

    Even-numbered sections meet in the morning, and odd-numbered sections in the afternoon.
    """
    for _ in range(MAX_ATTEMPTS):
        days = _split_into_meetings(meeting_count, hours, section % 2 * HALF_DAY_PERIODS, random)
        planned = []
        for size in _course_sizes(meeting_count, course_count, random):
            # Taking from the fullest days leaves enough distinct days for every later course.
            days.sort(key=lambda day: (-len(day), random.random()))
            course_meetings = [day.pop() for day in days[:size] if day]
            if len(course_meetings) < size or not (
                teacher := staff.assign_teacher(course_meetings, random)
            ):
                break
            planned.append(PlannedCourse(section, (teacher,), course_meetings))
        else:
            return planned
        for course in planned:
            staff.release(course)
    return []


def _split_into_meetings(
    meeting_count: int, hours: int, first_period: int, random: Random
) -> list[list[Meeting]]:
    """Divide the hours into meetings, and return each day's meetings in random order."""
    loads = zip(split_evenly(meeting_count, DAYS), split_evenly(hours, DAYS), strict=True)
    days = []
    for day, (day_size, day_hours) in enumerate(random.sample(list(loads), DAYS)):
        lengths = random.sample(split_evenly(day_hours, day_size), day_size)
        start = first_period + random.randint(0, HALF_DAY_PERIODS - day_hours)
        day_meetings = [
            Meeting(day, start + sum(lengths[:index]), length)
            for index, length in enumerate(lengths)
        ]
        days.append(random.sample(day_meetings, day_size))
    return days


def _course_sizes(meeting_count: int, course_count: int, random: Random) -> list[int]:
    """Draw from 2 to 8 meetings for each course, and return the counts, largest first."""
    sizes = [2] * course_count
    while sum(sizes) < meeting_count:
        (course,) = random.choices(range(course_count), [(size < DAYS) * size for size in sizes])
        sizes[course] += 1
    return sorted(sizes, reverse=True)
