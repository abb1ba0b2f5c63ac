"""Who attends what, worked out once from a problem's records."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING

from solver.model.grid import Slot
from solver.model.records import Lecture, Owner, Unavailability
from solver.model.scope import Role
from solver.model.weeks import week_classes

if TYPE_CHECKING:
    from solver.model.problem import Problem


@dataclass(frozen=True, slots=True, eq=False)
class Attendee:
    """Somebody who can be in only one place: a professor, a group without subgroups, a student."""

    kind: str  # "professors", "groups" or "students", as in Problem.by_code.
    code: str
    label: str
    lectures: tuple[int, ...]
    groups: frozenset[str] = frozenset()  # Every group that they are part of.
    departments: frozenset[str | None] = frozenset()
    seniority: int = 1

    @property
    def role(self) -> Role:
        return Role.PROFESSORS if self.kind == "professors" else Role.STUDENTS


def _index(pairs: Iterable[tuple[Iterable[str], int]]) -> dict[str, list[int]]:
    found = defaultdict(list)
    for keys, position in pairs:
        for key in dict.fromkeys(keys):
            found[key].append(position)
    return dict(found)


class Attendance:
    """Lectures are referred to by their position in `problem.lectures`."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        lectures = list(enumerate(problem.lectures))
        self.position = {lecture.code: n for n, lecture in lectures}
        self.of_course = _index(([lecture.course], n) for n, lecture in lectures)
        self.of_professor = _index((lecture.professors, n) for n, lecture in lectures)
        self.addressed_to = _index((lecture.groups, n) for n, lecture in lectures)
        self.week_classes = week_classes(
            (one.weeks for one in problem.lectures), problem.grid.weeks
        )

    @cached_property
    def tagged(self) -> dict[str, list[int]]:
        """Lectures by their own tags and their course's."""
        courses = self._problem.by_code["courses"]
        lectures = enumerate(self._problem.lectures)
        found = _index(((*one.tags, *courses[one.course].tags), n) for n, one in lectures)
        return {tag: [] for course in courses.values() for tag in course.tags} | found

    @cached_property
    def containing(self) -> dict[str, frozenset[str]]:
        """For each group, itself and every group that it is part of."""
        parts = {group.code: group.subgroups for group in self._problem.groups}
        found = {code: frozenset([code]) for code in parts}
        for code in reversed(list(TopologicalSorter(parts).static_order())):
            for subgroup in parts[code]:
                found[subgroup] |= found[code]
        return found

    @cached_property
    def attendees(self) -> tuple[Attendee, ...]:
        problem = self._problem
        professors = [
            Attendee(
                "professors",
                one.code,
                one.label,
                tuple(self.of_professor.get(one.code, ())),
                departments=frozenset([one.department]),
                seniority=one.seniority,
            )
            for one in problem.professors
        ]
        groups = [
            self._learner("groups", one.code, one.label, (one.code,), ())
            for one in problem.groups
            if not one.subgroups
        ]
        students = [
            self._learner("students", one.code, one.label, one.groups, one.courses)
            for one in problem.students
        ]
        return (*professors, *groups, *students)

    def _learner(
        self, kind: str, code: str, label: str, own: tuple[str, ...], courses: tuple[str, ...]
    ) -> Attendee:
        groups = frozenset().union(*(self.containing[group] for group in own))
        lectures = {n for group in groups for n in self.addressed_to.get(group, ())}
        lectures.update(n for course in courses for n in self.of_course.get(course, ()))
        records = self._problem.by_code["groups"]
        departments = frozenset(records[group].department for group in groups)
        return Attendee(kind, code, label, tuple(sorted(lectures)), groups, departments)

    @cached_property
    def people(self) -> dict[tuple[str, str | None], list[Attendee]]:
        """The attendees that a record stands for, by its kind and code."""
        found: dict[tuple[str, str | None], list[Attendee]] = defaultdict(list)
        for attendee in self.attendees:
            if attendee.kind != "groups":
                found[attendee.kind, attendee.code].append(attendee)
            for group in attendee.groups:
                found["groups", group].append(attendee)
            for department in attendee.departments:
                found["departments", department].append(attendee)
        return dict(found)

    @cached_property
    def attending(self) -> list[list[Attendee]]:
        """The attendees of each lecture."""
        found: list[list[Attendee]] = [[] for _ in self._problem.lectures]
        for attendee in self.attendees:
            for lecture in attendee.lectures:
                found[lecture].append(attendee)
        return found

    @cached_property
    def of_group(self) -> dict[str, frozenset[int]]:
        """For each group, the lectures that it or any of its subgroups attends."""
        found: dict[str, set[int]] = defaultdict(set)
        for attendee in self.attendees:
            if attendee.kind == "groups":
                for group in attendee.groups:
                    found[group].update(attendee.lectures)
        return {group.code: frozenset(found[group.code]) for group in self._problem.groups}

    @cached_property
    def group_sizes(self) -> dict[str, int]:
        """A group's own size; failing that, the sum of its smallest subgroups, or its students."""
        records = self._problem.by_code["groups"]
        parts: dict[str, int] = defaultdict(int)
        members: dict[str, int] = defaultdict(int)
        for attendee in self.attendees:
            for group in attendee.groups:
                if attendee.kind == "groups":
                    parts[group] += records[attendee.code].size
                else:
                    members[group] += 1
        return {code: one.size or parts[code] or members[code] for code, one in records.items()}

    @cached_property
    def sizes(self) -> list[int]:
        """The seats that each lecture needs."""
        return [
            self._headcount(lecture, attendees) if lecture.size is None else lecture.size
            for lecture, attendees in zip(self._problem.lectures, self.attending, strict=True)
        ]

    def _headcount(self, lecture: Lecture, attendees: list[Attendee]) -> int:
        named = set(lecture.groups)
        outermost = [group for group in named if len(self.containing[group] & named) == 1]
        seats = sum(self.group_sizes[group] for group in outermost)
        for one in attendees:
            if one.kind == "students":
                seats += named.isdisjoint(one.groups)
            elif one.kind == "groups" and (overlaps := len(one.groups.intersection(outermost)) - 1):
                seats -= overlaps * self.group_sizes[one.code]
        return max(seats, 0)

    @cached_property
    def may_lack_room(self) -> frozenset[str]:
        """The codes of the lectures that need a room, but that a rule lets go without."""
        rules = self._problem.rules
        return frozenset(code for rule in rules for code in rule.frees_from_rooms(self._problem))

    def concerned_by(self, entry: Unavailability) -> Iterable[int]:
        """The lectures that an unavailability of a professor, group or course applies to."""
        if entry.owner is Owner.GROUP:
            return self.of_group[entry.code]
        index = self.of_professor if entry.owner is Owner.PROFESSOR else self.of_course
        return index.get(entry.code, ())

    def blocked(self, attendee: Attendee) -> frozenset[Slot]:
        """The periods in which somebody cannot be taught or teach; they are not gaps."""
        owners = [(Owner.GROUP, group) for group in attendee.groups]
        if attendee.kind == "professors":
            owners = [(Owner.PROFESSOR, attendee.code)]
        own = [self._cannot[owner] for owner in owners if owner in self._cannot]
        return self._problem.grid.breaks.union(*own) if own else self._problem.grid.breaks

    @cached_property
    def _cannot(self) -> dict[tuple[Owner, str], set[Slot]]:
        found: dict[tuple[Owner, str], set[Slot]] = defaultdict(set)
        for entry in self._problem.unavailabilities:
            if entry.weight is None:
                found[entry.owner, entry.code].update(entry.slots)
        return dict(found)
