"""What one lecture would add to a board by its time, whatever its room."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache, partial

from solver.advice.rule_index import PEOPLE_CLASH
from solver.advice.suggestions.pair_deltas import PairDeltas
from solver.advice.suggestions.trial_timetable import CostDelta, TrialTimetable
from solver.model import Slot
from solver.model.attendance import Attendee
from solver.rules.core.cost_terms import DayCountTerm, DayTerm, PairTerm, TimeTerm, WeekTerm
from solver.rules.core.resolved_timetable import PlacedLecture

Busy = dict[int, list[int]]  # For each day, a bit mask of the periods taken in each kind of week.


def overlap(first: PlacedLecture, second: PlacedLecture) -> bool:
    a, b = first.span, second.span
    in_time = a.day == b.day and a.start < b.end and b.start < a.end
    return in_time and not first.weeks.isdisjoint(second.weeks)


def periods_in(meeting: PlacedLecture, slots: frozenset[Slot]) -> int:
    return sum((meeting.span.day, period) in slots for period in meeting.periods)


def _mask(meeting: PlacedLecture) -> int:
    return (1 << meeting.span.end) - (1 << meeting.span.start)


class TimeDeltas:
    """The lecture itself must not be on the board."""

    def __init__(self, board: TrialTimetable, lecture: int) -> None:
        self._board, self._lecture = board, lecture
        self._kinds = board.problem.roster.week_classes
        self._weeks = board.problem.grid.weeks
        self._pairs = PairDeltas(board, lecture, PairTerm)
        self._busy = lru_cache(maxsize=None)(self._find_busy)

    @cached_property
    def shared(self) -> dict[int, list[Attendee]]:
        """For each other lecture, those who could not attend both at once."""
        found = defaultdict(list)
        for attendee in self._board.problem.roster.attending[self._lecture]:
            excused = self._board.rulebook.excused.get(attendee, ())
            for other in attendee.lectures:
                if self._lecture not in excused or other not in excused:
                    found[other].append(attendee)
        return found

    @cached_property
    def _rivals(self) -> dict[int, list[PlacedLecture]]:
        by_day = defaultdict(list)
        for other in self._board.held(self.shared):
            by_day[other.span.day].append(other)
        return by_day

    def direct(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        """Unwanted periods and clashes: quick to find, and the usual reasons for a refusal."""
        start = (meeting.span.day, meeting.span.start)
        for clause in self._board.rulebook.clauses(TimeTerm, self._lecture):
            term = clause.term
            if (
                amount := start in term.slots
                if term.start_only
                else periods_in(meeting, term.slots)
            ):
                yield CostDelta(clause, amount * self._weeks)
        for other in self._rivals.get(meeting.span.day, ()):
            if overlap(meeting, other):
                yield CostDelta(PEOPLE_CLASH, 1, other)

    def indirect(self, meeting: PlacedLecture) -> Iterator[CostDelta]:
        """What it does to people's days and weeks, and its distance from other lectures."""
        kinds = [(n, len(kind)) for n, kind in enumerate(self._kinds) if kind <= meeting.weeks]
        yield from self._pairs.of(meeting)
        yield from self._days(meeting, kinds)
        yield from self._whole_weeks(meeting.span.day, kinds)
        yield from self._counts(meeting.span.day, kinds)

    def _find_busy(self, lectures: tuple[int, ...]) -> Busy:
        busy: Busy = {}
        for other in self._board.held(lectures):
            masks = busy.setdefault(other.span.day, [0] * len(self._kinds))
            for n, kind in enumerate(self._kinds):
                if kind <= other.weeks:
                    masks[n] |= _mask(other)
        return busy

    def _days(self, meeting: PlacedLecture, kinds: list[tuple[int, int]]) -> Iterator[CostDelta]:
        day, own, empty = meeting.span.day, _mask(meeting), [0] * len(self._kinds)
        for clause in self._board.rulebook.clauses(DayTerm, self._lecture):
            term, amount = clause.term, 0
            busy = self._busy(term.lectures)
            masks, judge = busy.get(day, empty), partial(self._board.rulebook.day_judge, clause)
            for n, weeks in kinds:
                more = judge(day)(masks[n] | own) - judge(day)(masks[n])
                if more and term.allowance:
                    over = sum(judge(on)(busy[on][n]) for on in busy) - term.allowance
                    more = max(0, over + more) - max(0, over)
                amount += weeks * more
            if amount:
                yield CostDelta(clause, amount * term.multiplier)

    def _whole_weeks(self, day: int, kinds: list[tuple[int, int]]) -> Iterator[CostDelta]:
        for clause in self._board.rulebook.clauses(WeekTerm, self._lecture):
            term = clause.term
            busy = self._busy(term.lectures)
            used = [(set(busy), self._weeks)]
            if term.weekly:
                used = [({on for on in busy if busy[on][n]}, weeks) for n, weeks in kinds]
            amount = sum(
                weeks * (term.amounts[len(days) + 1] - term.amounts[len(days)])
                for days, weeks in used
                if day not in days
            )
            if amount:
                yield CostDelta(clause, amount * term.multiplier)

    def _counts(self, day: int, kinds: list[tuple[int, int]]) -> Iterator[CostDelta]:
        for clause in self._board.rulebook.clauses(DayCountTerm, self._lecture):
            today = [one for one in self._board.held(clause.term.lectures) if one.span.day == day]
            if amount := sum(
                weeks
                for n, weeks in kinds
                if sum(self._kinds[n] <= one.weeks for one in today) >= clause.term.most
            ):
                yield CostDelta(clause, amount)
