"""How each sort of form field is read from a cell and shown in one."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from django import forms

from solver.model import Grid
from timetable_web.sheets import time_parsing, value_parsing
from timetable_web.sheets.context import Job
from timetable_web.sheets.text import folded, joined, split
from timetable_web.sheets.writers import Cell
from timetable_web.terms.forms.fields import Ticks, WeekNumbers, Words, day_choices
from timetable_web.terms.forms.times import Times


class Translator(NamedTuple):
    read: Callable[[str], Any]
    show: Callable[[Any], Cell] = lambda value: value
    empty: Any = None  # What an empty cell stands for.


def translator(key: str, field: Any, job: Job) -> Translator:
    if hasattr(field, "queryset"):
        model = field.queryset.model
        if isinstance(field, forms.ModelMultipleChoiceField):
            return Translator(partial(job.codes, model), joined, [])
        return Translator(partial(job.code, model))
    if isinstance(field, Times):
        read = partial(time_parsing.slots, grid=job.grid)
        return Translator(read, lambda slots: joined(job.grid.stretches(slots)), [])
    if hasattr(field, "choices"):
        if labels := {value: label for value, label in field.choices if isinstance(value, int)}:
            return _times(labels, job.grid, several=isinstance(field, Ticks))
        return Translator(partial(value_parsing.one_of, choices=field.choices), empty="")
    if isinstance(field, Words):
        return Translator(partial(job.words, key.rpartition("_")[2]), joined, [])
    if isinstance(field, WeekNumbers):
        return Translator(str, field.prepare_value, [])
    if isinstance(field, forms.NullBooleanField):
        return Translator(value_parsing.yes_or_no, lambda value: "yes" if value else "no")
    if isinstance(field, forms.IntegerField):
        return Translator(_weight if key == "weight" else value_parsing.whole_number)
    if isinstance(field, forms.DateField):
        return Translator(value_parsing.calendar_date)
    return Translator(str, empty="")


def _weight(text: str) -> int | None:
    return None if folded(text) == "required" else value_parsing.whole_number(text)


def _times(labels: dict[int, str], grid: Grid, *, several: bool) -> Translator:
    are_days = list(labels.items()) == day_choices(grid)
    if not several:
        if are_days:
            return Translator(partial(time_parsing.day_number, names=grid.days), labels.get)
        return Translator(partial(time_parsing.starting_period, grid=grid), labels.get)

    def read(text: str) -> list[int]:
        if are_days:
            return time_parsing.day_numbers(text, grid.days)
        return [time_parsing.starting_period(part, grid) for part in split(text)]

    return Translator(read, lambda numbers: joined(labels[one] for one in numbers), [])
