"""Keeps what refers to days and periods true when those change."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from solver.model import InputError, ParameterKind, Slot
from timetable_web.terms.models import Term

Renumbering = list[list[int]]  # For each old day or period, the new ones that stand for it.


def regrid(old: Term, term: Term) -> None:
    """`term` has its new days and periods, but its records still count in those of `old`."""
    days, periods = _days(old, term), _periods(old.periods, term.periods)

    def moved(slots: Iterable[Slot]) -> frozenset[Slot]:
        return frozenset(
            new for day, period in slots for new in product(days[day], periods[period])
        )

    term.breaks = sorted(map(list, moved(old.breaks)))
    if _day_keys(old) != _day_keys(term):
        term.day_names = []
    term.save(update_fields=["breaks", "day_names"])
    if all(new == [n] for one in (days, periods) for n, new in enumerate(one)):
        return
    rows: Any
    for rows in (term.room_set, term.professor_set, term.group_set, term.course_set):
        for record in rows.exclude(unavailable=[]):
            layers = [(moved(slots), weight) for slots, weight in record.unavailable_by_weight]
            record.unavailable_by_weight = [layer for layer in layers if layer[0]]
            _save(record)
    for programme in term.programme_set.exclude(starts=[]):
        programme.starts = _kept(programme.starts, [new[:1] for new in periods], programme)
        _save(programme)
    for lecture in term.lecture_set.exclude(Q(pin_day=None, pin_period=None)):
        for name, numbers in (("pin_day", days), ("pin_period", periods)):
            if (pinned := getattr(lecture, name)) is not None:
                setattr(lecture, name, _kept([pinned], numbers, lecture)[0])
        _save(lecture)
    _regrid_rules(term, {ParameterKind.DAYS: days, ParameterKind.PERIODS: periods}, moved)


def _regrid_rules(
    term: Term,
    numbers: dict[ParameterKind, Renumbering],
    moved: Callable[[Iterable[Slot]], frozenset[Slot]],
) -> None:
    for row in term.rule_set.all():
        rule = row.solver_rule
        changes: dict[str, Any] = {}
        for name, parameter in rule.parameters().items():
            if parameter.kind is ParameterKind.TIMES:
                changes[name] = tuple(_any_left(moved(getattr(rule, name)), row))
            elif parameter.kind in numbers and (chosen := getattr(rule, name)):
                changes[name] = tuple(_kept(chosen, numbers[parameter.kind], row))
        if changes:
            row.solver_rule = replace(rule, **changes)
            _save(row)


def _kept(chosen: Iterable[int], numbers: Renumbering, record: Any) -> list[int]:
    return _any_left({new for old in chosen for new in numbers[old]}, record)


def _any_left(times: Iterable[Any], record: Any) -> list[Any]:
    if kept := sorted(times):
        return kept
    message = _("The %(kind)s “%(name)s” is tied to a day or time that would be gone.")
    raise InputError(message % {"kind": record._meta.verbose_name, "name": record})


def _save(record: Any) -> None:
    record.version += 1
    record.save()


def _day_keys(term: Term) -> Sequence[Any]:
    return term.dates().weeks[0] if term.is_exams else term.weekdays


def _days(old: Term, new: Term) -> Renumbering:
    """By weekday or date; by position if an exam session has moved as a whole."""
    before, after = _day_keys(old), _day_keys(new)
    if old.is_exams and set(before).isdisjoint(after):
        return [[n] if n < len(after) else [] for n in range(len(before))]
    return [[after.index(key)] if key in after else [] for key in before]


def _periods(before: list[list[int]], after: list[list[int]]) -> Renumbering:
    """By position while their number stays, as when clock times are corrected; else by time."""
    if len(before) == len(after):
        return [[n] for n in range(len(before))]
    return [
        [n for n, (start, end) in enumerate(after) if start < until and since < end]
        for since, until in before
    ]
