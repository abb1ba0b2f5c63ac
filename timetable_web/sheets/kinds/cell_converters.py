"""How each sort of form field is read from a cell and shown in one."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from django import forms

from solver.model import Grid
from timetable_web.sheets import time_parsing, value_parsing
from timetable_web.sheets.context import SheetContext
from timetable_web.sheets.text import joined, normalise, split
from timetable_web.sheets.writers import Cell
from timetable_web.terms.forms.fields import Ticks, WeekNumbers, Words, day_choices
from timetable_web.terms.forms.times import Times


class CellConverter(NamedTuple):
    read: Callable[[str], Any]
    show: Callable[[Any], Cell] = lambda value: value
    empty: Any = None  # What an empty cell stands for.


def cell_converter(key: str, field: Any, job: SheetContext) -> CellConverter:
    if hasattr(field, "queryset"):
        model = field.queryset.model
        if isinstance(field, forms.ModelMultipleChoiceField):
            return CellConverter(partial(job.codes, model), joined, [])
        return CellConverter(partial(job.code, model))
    if isinstance(field, Times):
        read = partial(time_parsing.slots, grid=job.grid)
        return CellConverter(read, lambda slots: joined(job.grid.stretches(slots)), [])
    if hasattr(field, "choices"):
        if labels := {value: label for value, label in field.choices if isinstance(value, int)}:
            return _times(labels, job.grid, several=isinstance(field, Ticks))
        return CellConverter(partial(value_parsing.one_of, choices=field.choices), empty="")
    if isinstance(field, Words):
        return CellConverter(partial(job.words, key.rpartition("_")[2]), joined, [])
    if isinstance(field, WeekNumbers):
        return CellConverter(str, field.prepare_value, [])
    if isinstance(field, forms.NullBooleanField):
        return CellConverter(value_parsing.yes_or_no, lambda value: "yes" if value else "no")
    if isinstance(field, forms.IntegerField):
        return CellConverter(_weight if key == "weight" else value_parsing.whole_number)
    if isinstance(field, forms.DateField):
        return CellConverter(value_parsing.calendar_date)
    return CellConverter(str, empty="")


def _weight(text: str) -> int | None:
    return None if normalise(text) == "required" else value_parsing.whole_number(text)


def _times(labels: dict[int, str], grid: Grid, *, several: bool) -> CellConverter:
    are_days = list(labels.items()) == day_choices(grid)
    if not several:
        if are_days:
            return CellConverter(partial(time_parsing.day_number, names=grid.days), labels.get)
        return CellConverter(partial(time_parsing.starting_period, grid=grid), labels.get)

    def read(text: str) -> list[int]:
        if are_days:
            return time_parsing.day_numbers(text, grid.days)
        return [time_parsing.starting_period(part, grid) for part in split(text)]

    return CellConverter(read, lambda numbers: joined(labels[one] for one in numbers), [])
