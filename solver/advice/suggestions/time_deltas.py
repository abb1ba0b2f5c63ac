"""What placing one lecture adds to the rules about time, whatever its room."""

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

# For each day and week class, a bit mask of the busy periods.
BusyMasks = dict[int, list[int]]


def overlap(first: PlacedLecture, second: PlacedLecture) -> bool:
    first_span, second_span = first.span, second.span
    same_time = (
        first_span.day == second_span.day
        and first_span.start < second_span.end
        and second_span.start < first_span.end
    )
    return same_time and not first.weeks.isdisjoint(second.weeks)


def periods_in(placed: PlacedLecture, slots: frozenset[Slot]) -> int:
    return sum((placed.span.day, period) in slots for period in placed.periods)


def _period_mask(placed: PlacedLecture) -> int:
    return (1 << placed.span.end) - (1 << placed.span.start)


class TimeDeltas:
    """Computes the deltas that depend on a lecture's time. The lecture must be unplaced."""

    def __init__(self, trial: TrialTimetable, lecture: int) -> None:
        self._trial, self._lecture = trial, lecture
        self._week_classes = trial.problem.roster.week_classes
        self._weeks = trial.problem.grid.weeks
        self._pairs = PairDeltas(trial, lecture, PairTerm)
        self._busy_masks = lru_cache(maxsize=None)(self._compute_busy_masks)

    @cached_property
    def shared_attendees(self) -> dict[int, list[Attendee]]:
        """For each other lecture, the people who would have a clash if the two overlapped."""
        attendees = defaultdict(list)
        for attendee in self._trial.problem.roster.attending[self._lecture]:
            may_overlap = self._trial.rule_index.allowed_overlaps.get(attendee, ())
            for other in attendee.lectures:
                if self._lecture not in may_overlap or other not in may_overlap:
                    attendees[other].append(attendee)
        return attendees

    @cached_property
    def _conflicting_by_day(self) -> dict[int, list[PlacedLecture]]:
        by_day = defaultdict(list)
        for other in self._trial.placed_among(self.shared_attendees):
            by_day[other.span.day].append(other)
        return by_day

    def direct(self, placed: PlacedLecture) -> Iterator[CostDelta]:
        """The deltas for unwanted periods and clashes, which are quick and cause most refusals."""
        start = (placed.span.day, placed.span.start)
        for rule_term in self._trial.rule_index.rule_terms(TimeTerm, self._lecture):
            term = rule_term.term
            if term.parity not in (None, placed.placement.parity):
                continue
            if amount := start in term.slots if term.start_only else periods_in(placed, term.slots):
                yield CostDelta(rule_term, amount * self._weeks)
        for other in self._conflicting_by_day.get(placed.span.day, ()):
            if overlap(placed, other):
                yield CostDelta(PEOPLE_CLASH, 1, other)

    def indirect(self, placed: PlacedLecture) -> Iterator[CostDelta]:
        """The deltas for people's days and weeks, and for the distance from other lectures."""
        # The index and the number of weeks of each week class in which the lecture meets.
        week_classes = [
            (index, len(week_class))
            for index, week_class in enumerate(self._week_classes)
            if week_class <= placed.weeks
        ]
        yield from self._pairs.of(placed)
        yield from self._day_deltas(placed, week_classes)
        yield from self._week_deltas(placed.span.day, week_classes)
        yield from self._day_count_deltas(placed.span.day, week_classes)

    def _compute_busy_masks(self, lectures: tuple[int, ...]) -> BusyMasks:
        busy: BusyMasks = {}
        for other in self._trial.placed_among(lectures):
            masks = busy.setdefault(other.span.day, [0] * len(self._week_classes))
            for index, week_class in enumerate(self._week_classes):
                if week_class <= other.weeks:
                    masks[index] |= _period_mask(other)
        return busy

    def _day_deltas(
        self, placed: PlacedLecture, week_classes: list[tuple[int, int]]
    ) -> Iterator[CostDelta]:
        day, lecture_mask = placed.span.day, _period_mask(placed)
        empty = [0] * len(self._week_classes)
        for rule_term in self._trial.rule_index.rule_terms(DayTerm, self._lecture):
            term, amount = rule_term.term, 0
            busy = self._busy_masks(term.lectures)
            masks = busy.get(day, empty)
            scorer = partial(self._trial.rule_index.day_scorer, rule_term)
            for index, weeks in week_classes:
                added = scorer(day)(masks[index] | lecture_mask) - scorer(day)(masks[index])
                if added and term.allowance:
                    excess = (
                        sum(scorer(busy_day)(busy[busy_day][index]) for busy_day in busy)
                        - term.allowance
                    )
                    added = max(0, excess + added) - max(0, excess)
                amount += weeks * added
            if amount:
                yield CostDelta(rule_term, amount * term.multiplier)

    def _week_deltas(self, day: int, week_classes: list[tuple[int, int]]) -> Iterator[CostDelta]:
        for rule_term in self._trial.rule_index.rule_terms(WeekTerm, self._lecture):
            term = rule_term.term
            busy = self._busy_masks(term.lectures)
            used = [(set(busy), self._weeks)]
            if term.weekly:
                used = [
                    ({busy_day for busy_day in busy if busy[busy_day][index]}, weeks)
                    for index, weeks in week_classes
                ]
            amount = sum(
                weeks * (term.amounts[len(days) + 1] - term.amounts[len(days)])
                for days, weeks in used
                if day not in days
            )
            if amount:
                yield CostDelta(rule_term, amount * term.multiplier)

    def _day_count_deltas(
        self, day: int, week_classes: list[tuple[int, int]]
    ) -> Iterator[CostDelta]:
        for rule_term in self._trial.rule_index.rule_terms(DayCountTerm, self._lecture):
            same_day = [
                other
                for other in self._trial.placed_among(rule_term.term.lectures)
                if other.span.day == day
            ]
            if amount := sum(
                weeks
                for index, weeks in week_classes
                if sum(self._week_classes[index] <= other.weeks for other in same_day)
                >= rule_term.term.most
            ):
                yield CostDelta(rule_term, amount)
