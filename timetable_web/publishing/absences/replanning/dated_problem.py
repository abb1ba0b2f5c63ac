"""Translates a few meetings into a `Problem` whose days are dates, and its result back."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import product

from solver.model import (
    Course,
    Grid,
    Group,
    Lecture,
    Owner,
    Pin,
    Placement,
    Problem,
    Professor,
    Rule,
    Scope,
    Timetable,
    Unavailability,
)
from solver.model.grid import periods_touched
from solver.rules import InvigilateOneRoom, RoomOptional, ShareRooms
from solver.rules.core.room_rule import RoomRule
from solver.rules.core.scopes import covered_lectures, covered_people
from solver.search import Settings, solve
from timetable_web.publishing.absences.replanning.choice_rules import (
    AllowedRooms,
    AllowedStarts,
    NearOwnRoom,
    StartCosts,
)
from timetable_web.publishing.absences.replanning.make_up_times import Start
from timetable_web.publishing.absences.replanning.schedule import Meeting, Schedule
from timetable_web.timetables.week import Subject

# A count of iterations gives the same proposal for the same data on any machine.
ITERATIONS_A_MEETING = 20_000
LEAST_ITERATIONS = 100_000


@dataclass
class Choice:
    """A meeting that may move, its length in periods, and the starts and rooms that it may take."""

    meeting: Meeting
    length: int
    costs: Mapping[Start, int]
    barred_rooms: set[str] = field(default_factory=set)


def solve_choices(schedule: Schedule, grid: Grid, choices: Sequence[Choice]) -> dict[str, Meeting]:
    """Place the meetings, which are not in the schedule, on the periods of `grid`.

    Returns those that found a place, by key.
    """
    choices = [choice for choice in choices if choice.costs]
    if not choices:
        return {}
    days = sorted({day for choice in choices for day, _ in choice.costs})
    grid = replace(
        grid,
        days=tuple(map(date.isoformat, days)),
        day_offsets=tuple((day - days[0]).days for day in days),
    )
    slots = {
        (day, period.start): (day_index, period_index)
        for (day_index, day), (period_index, period) in product(
            enumerate(days), enumerate(grid.periods)
        )
    }
    previous = Timetable(
        (meeting.key, Placement(*slots[meeting.day, meeting.start], meeting.rooms))
        for choice in choices
        if ((meeting := choice.meeting).day, meeting.start) in choice.costs
    )
    settings = Settings(
        iterations=max(LEAST_ITERATIONS, ITERATIONS_A_MEETING * len(choices)),
        algorithm="anneal",
        keep_times=True,
    )
    problem = _problem(schedule, grid, days, slots, choices)
    timetable = solve(problem, settings, previous=previous or None).timetable
    return {
        choice.meeting.key: replace(
            choice.meeting,
            day=days[place.day],
            start=grid.periods[place.period].start,
            end=grid.periods[place.period + choice.length - 1].end,
            rooms=place.rooms,
        )
        for choice in choices
        if (place := timetable.get(choice.meeting.key))
    }


def _problem(
    schedule: Schedule,
    grid: Grid,
    days: Sequence[date],
    slots: Mapping[Start, tuple[int, int]],
    choices: Sequence[Choice],
) -> Problem:
    source, meetings = schedule.problem, [choice.meeting for choice in choices]
    groups = _shared_students(schedule, meetings)
    professors = sorted({code for meeting in meetings for code in meeting.professors})
    costs = {
        choice.meeting.key: {slots[start]: cost for start, cost in choice.costs.items()}
        for choice in choices
    }
    return Problem(
        grid=grid,
        buildings=source.buildings,
        rooms=source.rooms,
        professors=tuple(map(Professor, professors)),
        groups=tuple(map(Group, groups)),
        courses=tuple(Course(meeting.key) for meeting in meetings),
        lectures=tuple(_lecture(schedule, choice, groups) for choice in choices),
        unavailabilities=tuple(_taken_rooms(schedule, grid, days)),
        rules=(
            AllowedStarts(costs=costs),
            StartCosts(costs=costs, weight=1),
            AllowedRooms(barred={choice.meeting.key: choice.barred_rooms for choice in choices}),
            NearOwnRoom(own={meeting.key: meeting.rooms for meeting in meetings}, weight=1),
            *_room_rules(source, meetings),
        ),
    )


def _shared_students(schedule: Schedule, meetings: Sequence[Meeting]) -> dict[str, frozenset[str]]:
    """Name each set of meetings that some student attends, to stand for those students."""
    attended = defaultdict(set)
    for meeting in meetings:
        for person in schedule.attendees(meeting):
            if person.kind != "professors":
                attended[person].add(meeting.key)
    distinct = dict.fromkeys(map(frozenset, attended.values()))
    return {str(number): keys for number, keys in enumerate(distinct)}


def _lecture(schedule: Schedule, choice: Choice, groups: Mapping[str, Collection[str]]) -> Lecture:
    meeting, index = choice.meeting, schedule.index_of(choice.meeting)
    lecture = schedule.problem.lectures[index]
    pinned = lecture.pin.rooms if lecture.pin else ()
    # A meeting keeps the rooms that it is pinned to, unless they are why it has to move.
    is_shut = any(
        meeting.overlaps(schedule.busy_hours(Subject("rooms", room), meeting.day))
        for room in pinned
    )
    return Lecture(
        meeting.key,
        course=meeting.key,
        length=choice.length,
        professors=meeting.professors,
        groups=tuple(code for code, keys in groups.items() if meeting.key in keys),
        size=schedule.problem.roster.sizes[index],
        needs_room=bool(meeting.rooms),
        features=lecture.features,
        building=lecture.building,
        pin=Pin(rooms=pinned) if pinned and meeting.rooms and not is_shut else None,
    )


def _taken_rooms(schedule: Schedule, grid: Grid, days: Sequence[date]) -> Iterator[Unavailability]:
    for room in schedule.problem.rooms:
        slots = frozenset(
            (day_index, period)
            for day_index, day in enumerate(days)
            for hours in schedule.taken_hours(room.code, day)
            for period in periods_touched(grid, *hours)
        )
        if slots:
            yield Unavailability(Owner.ROOM, room.code, slots)


def _room_rules(source: Problem, meetings: Sequence[Meeting]) -> Iterator[Rule]:
    """Restate the term's rules about rooms for the meetings that they cover."""
    for rule in source.rules:
        if isinstance(rule, RoomRule | RoomOptional | ShareRooms):
            covered = {source.lectures[index].code for index in covered_lectures(source, rule)}
            if keys := tuple(meeting.key for meeting in meetings if meeting.lecture in covered):
                yield replace(rule, scope=Scope(lectures=keys), exceptions=Scope())
        elif isinstance(rule, InvigilateOneRoom):
            covered = {
                each.code for each in covered_people(source, rule) if each.kind == "professors"
            }
            watching = {code for meeting in meetings for code in meeting.professors}
            if codes := tuple(sorted(covered & watching)):
                yield InvigilateOneRoom(scope=Scope(professors=codes))
