"""Rules that nobody states, because the records themselves imply them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.model import Owner, Pin, Problem, Room, Scope, Slot, Unavailability
from solver.rules.core.base import CheckedRule, Violation
from solver.rules.core.cost_terms import CostTerm, RoomTimeTerm, TimeTerm
from solver.rules.core.resolved_timetable import PlacedLecture, ResolvedTimetable
from solver.rules.core.scopes import covered_lectures
from solver.rules.kinds.clashes import PeopleClash, RoomClash
from solver.rules.kinds.exam_rooms import may_split
from solver.rules.kinds.rooms import RoomCapacity, RoomFeatures, RoomRule
from solver.rules.kinds.times import all_slots


class _Implied(CheckedRule):
    topic = "Always"
    counts = "each lecture"


def _periods_in(meeting: PlacedLecture, slots: frozenset[Slot]) -> int:
    return sum((meeting.span.day, period) in slots for period in meeting.periods)


@dataclass(frozen=True, kw_only=True)
class ValidPlace(_Implied):
    key = "valid_place"
    title = "A place that exists"

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for code, reason in schedule.misfits.items():
            sentence = f"{schedule.problem.label('lectures', code)} {reason}."
            yield Violation(self, sentence, (code,), 1)
        for meeting in schedule.meetings.values():
            if _periods_in(meeting, schedule.problem.grid.breaks):
                yield self.violation(f"{schedule.name(meeting)} falls in a break.", [meeting])

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        yield TimeTerm(range(len(problem.lectures)), problem.grid.breaks, None)


@dataclass(frozen=True, kw_only=True)
class Unavailable(_Implied):
    key = "unavailable"
    title = "Unavailability"

    entry: Unavailability

    def sentence(self, problem: Problem) -> str:
        verb = "cannot" if self.required else "would rather not"
        return f"{self._owner(problem)} {verb} have lectures in the periods marked."

    def _owner(self, problem: Problem) -> str:
        return problem.label(f"{self.entry.owner}s", self.entry.code)

    def _seniority(self, problem: Problem) -> int:
        if self.entry.owner is not Owner.PROFESSOR:
            return 1
        return problem.by_code["professors"][self.entry.code].seniority

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        problem, entry = schedule.problem, self.entry
        if entry.owner is Owner.ROOM:
            meetings = schedule.in_room.get(entry.code, [])
        else:
            meetings = schedule.of(sorted(problem.roster.concerned_by(entry)))
        people = problem.roster.people.get((f"{entry.owner}s", entry.code), ())
        for meeting in meetings:
            if periods := _periods_in(meeting, entry.slots):
                state = "is unavailable" if self.required else "would rather be free"
                sentence = f"{schedule.name(meeting)} falls when {self._owner(problem)} {state}."
                yield self.violation(
                    sentence, [meeting], periods * self._seniority(problem), people
                )

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        entry = self.entry
        if entry.owner is Owner.ROOM:
            yield RoomTimeTerm(entry.code, entry.slots, self.weight)
        else:
            weight = self.weight and self.weight * self._seniority(problem)
            yield TimeTerm(sorted(problem.roster.concerned_by(entry)), entry.slots, weight)


@dataclass(frozen=True, kw_only=True)
class ProgrammeStarts(_Implied):
    key = "programme_starts"
    title = "A programme's starting times"

    @staticmethod
    def _lectures(problem: Problem) -> Iterator[tuple[list[int], frozenset[Slot], str]]:
        of_programme: dict[str | None, list[int]] = defaultdict(list)
        for course in problem.courses:
            of_programme[course.programme] += problem.roster.of_course.get(course.code, [])
        for one in problem.programmes:
            if one.starts:
                wrong = frozenset(slot for slot in all_slots(problem) if slot[1] not in one.starts)
                yield of_programme[one.code], wrong, one.label

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for lectures, wrong, programme in self._lectures(schedule.problem):
            for meeting in schedule.of(lectures):
                if (meeting.span.day, meeting.span.start) in wrong:
                    sentence = f"{schedule.name(meeting)} is not at a starting time of {programme}."
                    yield self.violation(sentence, [meeting])

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        for lectures, wrong, _ in self._lectures(problem):
            yield TimeTerm(lectures, wrong, None, start_only=True)


@dataclass(frozen=True, kw_only=True)
class PinnedTime(_Implied):
    """The compiler reads a pin's parity itself, since it is a choice of weeks and not a cost."""

    key = "pinned_time"
    title = "Pinned times"

    @staticmethod
    def _allows(pin: Pin, slot: Slot) -> bool:
        return pin.day in (None, slot[0]) and pin.period in (None, slot[1])

    def violations(self, schedule: ResolvedTimetable) -> Iterator[Violation]:
        for meeting in schedule.meetings.values():
            pin, place = meeting.lecture.pin, meeting.placement
            if pin and not (
                self._allows(pin, (place.day, place.period)) and pin.parity in (None, place.parity)
            ):
                sentence = f"{schedule.name(meeting)} is pinned to another time."
                yield self.violation(sentence, [meeting])

    def terms(self, problem: Problem) -> Iterator[CostTerm]:
        pinned = defaultdict(list)
        for position, lecture in enumerate(problem.lectures):
            if lecture.pin:
                pinned[Pin(day=lecture.pin.day, period=lecture.pin.period)].append(position)
        for pin, lectures in pinned.items():
            wrong = frozenset(slot for slot in all_slots(problem) if not self._allows(pin, slot))
            yield TimeTerm(lectures, wrong, None, start_only=True)


@dataclass(frozen=True, kw_only=True)
class PinnedRooms(_Implied, RoomRule):
    key = "pinned_rooms"
    title = "Pinned rooms"

    def need(self, problem: Problem, lecture: int) -> frozenset[str]:
        return frozenset((problem.lectures[lecture].pin or Pin()).rooms)

    def amount(self, need: frozenset[str], rooms: Sequence[Room]) -> int:
        return bool(need) and need != {room.code for room in rooms}

    def fault(self, need: frozenset[str], rooms: Sequence[Room]) -> str:
        return "not in the room that it is pinned to"


@dataclass(frozen=True, kw_only=True)
class OwnBuilding(_Implied, RoomRule):
    key = "own_building"
    title = "A lecture's building"

    def need(self, problem: Problem, lecture: int) -> str | None:
        return problem.lectures[lecture].building

    def amount(self, need: str | None, rooms: Sequence[Room]) -> int:
        return need is not None and any(room.building != need for room in rooms)

    def fault(self, need: str | None, rooms: Sequence[Room]) -> str:
        return "outside the building that it belongs in"


@dataclass(frozen=True, kw_only=True)
class OneRoom(_Implied, RoomRule):
    key = "one_room"
    title = "One room for a lecture"

    def lectures(self, problem: Problem) -> list[int]:
        return sorted(set(super().lectures(problem)) - may_split(problem))

    def need(self, problem: Problem, lecture: int) -> None:
        return None

    def amount(self, need: None, rooms: Sequence[Room]) -> int:
        return len(rooms) > 1

    def fault(self, need: None, rooms: Sequence[Room]) -> str:
        return "but may not be split"


def rules_in_force(problem: Problem) -> list[CheckedRule]:
    """The implied rules, followed by the stated ones."""
    stated = [rule for rule in problem.rules if isinstance(rule, CheckedRule)]
    always = (ValidPlace, PeopleClash, RoomClash, ProgrammeStarts, PinnedTime)
    rules: list[CheckedRule] = [kind() for kind in (*always, PinnedRooms, OwnBuilding, OneRoom)]
    rules += [Unavailable(entry=one, weight=one.weight) for one in problem.unavailabilities]
    for kind in (RoomCapacity, RoomFeatures):
        own = [rule for rule in stated if isinstance(rule, kind)]
        covered = sorted({lecture for rule in own for lecture in covered_lectures(problem, rule)})
        if len(covered) < len(problem.lectures):
            codes = tuple(problem.lectures[lecture].code for lecture in covered)
            rules.append(kind(exceptions=Scope(lectures=codes)))
    return rules + stated
