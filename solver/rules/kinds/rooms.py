"""Rules about which rooms lectures are given."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from solver.model import ParameterKind, Problem, Room
from solver.model.parameter import number, several
from solver.model.text import join_with_and, pluralise
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm, NoRoomTerm, RoomTerm, StabilityTerm
from solver.rules.core.resolved_timetable import ResolvedTimetable
from solver.rules.core.scopes import (
    covered_lectures,
    lectures_by_course,
    named_or_course_sets,
    requester_seniority,
)


class RoomRule(CheckedRule):
    """A rule that compares each lecture's rooms with one need, such as its number of seats."""

    topic = "Rooms"

    @abstractmethod
    def need(self, problem: Problem, lecture: int) -> Hashable: ...

    @abstractmethod
    def amount(self, need: Any, rooms: Sequence[Room]) -> int: ...

    @abstractmethod
    def fault(self, need: Any, rooms: Sequence[Room]) -> str:
        """Describe the violation in words that follow "Algebra is in A1,"."""

    def lectures(self, problem: Problem) -> list[int]:
        return [
            lecture
            for lecture in covered_lectures(problem, self)
            if problem.lectures[lecture].needs_room
        ]

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_among(self.lectures(schedule.problem)):
            need = self.need(schedule.problem, placed.position)
            if placed.rooms and (amount := self.amount(need, placed.rooms)):
                where = join_with_and(room.label for room in placed.rooms)
                description = self.fault(need, placed.rooms)
                sentence = f"{schedule.describe(placed)} is in {where}, {description}."
                yield self.violation(sentence, [placed], amount)

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        by_need = defaultdict(list)
        for lecture in self.lectures(problem):
            by_need[self.need(problem, lecture)].append(lecture)
        for need, lectures in by_need.items():
            yield RoomTerm(lectures, partial(self.amount, need), self.weight)


@dataclass(frozen=True, kw_only=True)
class RoomCapacity(RoomRule):
    key = "room_capacity"
    title = "Enough seats"
    counts = "each seat too few; required for any lecture that no such rule covers"

    def need(self, problem: Problem, lecture: int) -> int:
        return problem.roster.sizes[lecture]

    def amount(self, need: int, rooms: Sequence[Room]) -> int:
        return max(0, need - sum(room.capacity for room in rooms))

    def fault(self, need: int, rooms: Sequence[Room]) -> str:
        seats = sum(room.capacity for room in rooms)
        return f"with {pluralise(seats, 'seat')} for {pluralise(need, 'student')}"


@dataclass(frozen=True, kw_only=True)
class RoomFeatures(RoomRule):
    key = "room_features"
    title = "Needed room features"
    counts = "each missing feature; required for any lecture that no such rule covers"

    def need(self, problem: Problem, lecture: int) -> frozenset[str]:
        return frozenset(problem.lectures[lecture].features)

    def amount(self, need: frozenset[str], rooms: Sequence[Room]) -> int:
        return len(self._missing(need, rooms))

    def fault(self, need: frozenset[str], rooms: Sequence[Room]) -> str:
        return f"without {join_with_and(sorted(self._missing(need, rooms)))}"

    @staticmethod
    def _missing(need: frozenset[str], rooms: Sequence[Room]) -> set[str]:
        return {feature for room in rooms for feature in need.difference(room.features)}


@dataclass(frozen=True, kw_only=True)
class PreferredRooms(RoomRule):
    key = "preferred_rooms"
    title = "Preferred rooms"
    counts = "each lecture in another room"

    rooms: tuple[str, ...] = several(ParameterKind.ROOMS, "Rooms")

    def phrase(self, problem: Problem) -> str:
        return (
            f"Held in {join_with_and((problem.label('rooms', room) for room in self.rooms), 'or')}"
        )

    def need(self, problem: Problem, lecture: int) -> int:
        return requester_seniority(problem, self, lecture)

    def amount(self, need: int, rooms: Sequence[Room]) -> int:
        return need * any(room.code not in self.rooms for room in rooms)

    def fault(self, need: int, rooms: Sequence[Room]) -> str:
        return "not in one of its preferred rooms"


@dataclass(frozen=True, kw_only=True)
class RoomStability(CheckedRule):
    key = "room_stability"
    title = "A course keeps its room"
    topic = "Rooms"
    counts = "each room of a course beyond the first; lectures that need other features count apart"

    def _sets(self, problem: Problem) -> Iterator[tuple[str, list[int]]]:
        for course, lectures in lectures_by_course(problem, self).items():
            by_features = defaultdict(list)
            for index in lectures:
                if (lecture := problem.lectures[index]).needs_room:
                    by_features[frozenset(lecture.features)].append(index)
            yield from (
                (course, same_features)
                for same_features in by_features.values()
                if len(same_features) > 1
            )

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for course, lectures in self._sets(schedule.problem):
            placed_lectures = schedule.placed_among(lectures)
            if (used := len({placed.rooms for placed in placed_lectures if placed.rooms})) > 1:
                name = schedule.problem.label("courses", course)
                rooms = join_with_and(
                    sorted({room.label for placed in placed_lectures for room in placed.rooms})
                )
                yield self.violation(
                    f"{name} uses {used} rooms: {rooms}.", placed_lectures, used - 1
                )

    def terms(self, problem: Problem) -> Iterator[StabilityTerm]:
        for _, lectures in self._sets(problem):
            yield StabilityTerm(lectures, self.weight)


@dataclass(frozen=True, kw_only=True)
class MostRooms(CheckedRule):
    key = "most_rooms"
    title = "Most different rooms"
    topic = "Rooms"
    counts = "each room too many that the lectures named, or those of a course, use"

    most: int = number("Most rooms", 2, 1, 1_000)

    def phrase(self, problem: Problem) -> str:
        return f"Held in at most {pluralise(self.most, 'room')} in all"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for lecture_set in named_or_course_sets(schedule.problem, self):
            placed_lectures = [
                placed for placed in schedule.placed_among(lecture_set.lectures) if placed.rooms
            ]
            if (used := len({placed.rooms for placed in placed_lectures})) > self.most:
                courses = lecture_set.describe_courses(schedule.problem)
                sentence = f"The lectures of {courses} use {used} rooms (more than {self.most})."
                yield self.violation(sentence, placed_lectures, used - self.most)

    def terms(self, problem: Problem) -> Iterator[StabilityTerm]:
        for lecture_set in named_or_course_sets(problem, self):
            lectures = [
                lecture for lecture in lecture_set.lectures if problem.lectures[lecture].needs_room
            ]
            if len(lectures) > self.most:
                yield StabilityTerm(lectures, self.weight, self.most)


@dataclass(frozen=True, kw_only=True)
class RoomOptional(CheckedRule):
    key = "room_optional"
    title = "May be held without a room"
    topic = "Rooms"
    counts = "each lecture that gets none; if required, that is allowed and costs nothing"
    permits = True

    def _lectures(self, problem: Problem) -> Iterator[int]:
        for index in covered_lectures(problem, self):
            lecture = problem.lectures[index]
            if lecture.needs_room and not (lecture.pin and lecture.pin.rooms):
                yield index

    def frees_from_rooms(self, problem: Problem) -> Iterable[str]:
        return (problem.lectures[lecture].code for lecture in self._lectures(problem))

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for placed in schedule.placed_among(self._lectures(schedule.problem)):
            if not (placed.rooms or self.required):
                yield self.violation(f"{schedule.describe(placed)} has no room.", [placed])

    def terms(self, problem: Problem) -> Iterator[NoRoomTerm]:
        yield NoRoomTerm(list(self._lectures(problem)), self.weight or 0)
