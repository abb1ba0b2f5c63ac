"""A form field for any set of the week's slots, shown as a table of tick boxes."""

from itertools import product
from typing import Any

from django import forms

from solver.model import Grid, Slot
from solver.model.grid import format_time


def _slot_key(slot: Any) -> Any:
    return ",".join(map(str, slot)) if isinstance(slot, list | tuple) else slot


class SlotsWidget(forms.CheckboxSelectMultiple):
    template_name = "terms/widgets/slots.html"

    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self.grid = grid

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context, grid = super().get_context(name, value, attrs), self.grid
        boxes = [options[0] for _, options, _ in context["widget"]["optgroups"]]
        rows = [
            (format_time(period.start), boxes[index :: len(grid.periods)])
            for index, period in enumerate(grid.periods)
        ]
        return context | {"days": grid.days, "rows": rows}


class SlotsField(forms.MultipleChoiceField):
    def __init__(self, grid: Grid, **options: Any) -> None:
        slots = product(range(len(grid.days)), range(len(grid.periods)))
        choices = [(_slot_key(slot), grid.when(*slot)) for slot in slots]
        super().__init__(choices=choices, widget=SlotsWidget(grid), **options)

    def prepare_value(self, value: Any) -> Any:
        return list(map(_slot_key, value)) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> list[Slot]:
        pairs = (key.split(",") for key in super().clean(self.prepare_value(value)))
        return sorted({(int(day), int(period)) for day, period in pairs})
