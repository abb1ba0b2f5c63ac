from typing import Any

from django import forms


class Picker(forms.SelectMultiple):
    """Renders only what is chosen. picker.js looks up the rest as one types."""

    def __init__(self, *, several: bool = True, free: bool = False) -> None:
        super().__init__({"data-free": free})
        self.allow_multiple_selected = several

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        if self.allow_multiple_selected:
            return super().value_from_datadict(data, files, name)
        return data.get(name)

    def use_required_attribute(self, initial: Any) -> bool:
        return False  # A browser cannot point at the hidden list.

    def optgroups(self, name: str, value: list[str], attrs: Any = None) -> list[Any]:
        labels = {code: code for code in value if code and "\0" not in code}
        if labels and (records := getattr(self.choices, "queryset", None)) is not None:
            labels |= {one.code: choice_label(one) for one in records.filter(code__in=labels)}
        options = [
            self.create_option(name, code, label, True, index)
            for index, (code, label) in enumerate(labels.items())
        ]
        return [(None, options, 0)]


def choice_label(record: Any) -> str:
    return f"{record.name} ({record.code})" if record.name not in ("", record.code) else record.code


class DatePicker(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, "%Y-%m-%d")


class Strength(forms.NumberInput):
    """A choice between required, which is no weight, and a wish with one."""

    template_name = "terms/widgets/strength.html"

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        strength = data.get(f"{name}_strength")
        if strength == "required":
            return None
        # A wish left without a weight must fail, not quietly become required.
        return (data.get(name) or " ") if strength == "wish" else data.get(name)
