"""Any set of the week's periods, ticked in a table."""

from itertools import product
from typing import Any

from django import forms

from solver.model import Grid, Slot
from solver.model.grid import format_time


def _key(slot: Any) -> Any:
    return ",".join(map(str, slot)) if isinstance(slot, list | tuple) else slot


class TimeTable(forms.CheckboxSelectMultiple):
    template_name = "terms/widgets/times.html"

    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self.grid = grid

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context, grid = super().get_context(name, value, attrs), self.grid
        boxes = [options[0] for _, options, _ in context["widget"]["optgroups"]]
        rows = [
            (format_time(period.start), boxes[number :: len(grid.periods)])
            for number, period in enumerate(grid.periods)
        ]
        return context | {"days": grid.days, "rows": rows}


class Times(forms.MultipleChoiceField):
    def __init__(self, grid: Grid, **options: Any) -> None:
        slots = product(range(len(grid.days)), range(len(grid.periods)))
        choices = [(_key(slot), grid.when(*slot)) for slot in slots]
        super().__init__(choices=choices, widget=TimeTable(grid), **options)

    def prepare_value(self, value: Any) -> Any:
        return list(map(_key, value)) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> list[Slot]:
        pairs = (key.split(",") for key in super().clean(self.prepare_value(value)))
        return sorted({(int(day), int(period)) for day, period in pairs})
